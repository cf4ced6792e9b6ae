/** Sets aside the findings that the user already knows of. */
package offspan.report.filter;
