/** Writes the result of a query as a table, CSV or JSON. */
package offspan.report.rows;
