/** The report for code scanning. */
package offspan.report.sarif;
