/** The report for a terminal. */
package offspan.report.text;
