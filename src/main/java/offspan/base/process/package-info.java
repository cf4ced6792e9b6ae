/** Runs other programs. */
package offspan.base.process;
