/** Step 3: which bytes do two strands touch in conflicting ways? */
package offspan.analysis.sharing;
