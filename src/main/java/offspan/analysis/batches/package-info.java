/** Step 2: which segments are checked together? */
package offspan.analysis.batches;
