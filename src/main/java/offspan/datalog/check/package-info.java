/** The second phase: from a syntax tree to flat, typed and stratified clauses. */
package offspan.datalog.check;
