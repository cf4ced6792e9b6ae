/** The phrases and source excerpts that the formats share. */
package offspan.report.wording;
