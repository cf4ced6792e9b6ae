/** Evaluates rules with Soufflé, run as an external process. */
package offspan.datalog.souffle;
