/** Reads the findings of an analysed database into a report. */
package offspan.report.stored;
