/** Step 1: which shortcuts do these rules allow? */
package offspan.analysis.shortcuts;
