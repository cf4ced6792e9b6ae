/** The report as JSON, written and read back. */
package offspan.report.json;
