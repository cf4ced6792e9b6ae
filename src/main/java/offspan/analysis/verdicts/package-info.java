/** Steps 6 and 7: what do the rules say of those pairs, and of the iterations that met? */
package offspan.analysis.verdicts;
