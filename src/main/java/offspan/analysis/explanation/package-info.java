/** Step 8: why does each finding race, and how widely? */
package offspan.analysis.explanation;
