/** Soufflé's text formats for the rows of a relation. */
package offspan.datalog.io;
