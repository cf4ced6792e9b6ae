/** Runs an instrumented program, and makes a trace of what the recorder left. */
package offspan.record;
