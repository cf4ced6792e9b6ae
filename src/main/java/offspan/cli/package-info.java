/** The command line: one class for each command. */
package offspan.cli;
