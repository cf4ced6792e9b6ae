/** The report as one web page. */
package offspan.report.html;
