/** Reads and writes files with care: any encoding in, whole files out, and no litter. */
package offspan.base.io;
