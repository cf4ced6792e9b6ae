/** Step 6: what do the rules say of those pairs? */
package offspan.analysis.verdicts;
