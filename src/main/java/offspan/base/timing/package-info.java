/** Measures the stages of a command, and shows the one that is running. */
package offspan.base.timing;
