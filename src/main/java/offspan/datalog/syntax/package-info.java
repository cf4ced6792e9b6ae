/** The first phase: from files to a syntax tree, with includes read and disjunctions expanded. */
package offspan.datalog.syntax;
