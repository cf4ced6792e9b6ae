/** The last phase: runs the queries that the wanted relations turn out to need. */
package offspan.datalog.eval;
