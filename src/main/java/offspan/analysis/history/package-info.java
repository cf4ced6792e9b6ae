/** Step 5: which pairs of accesses to some bytes have neither a path nor a guard? */
package offspan.analysis.history;
