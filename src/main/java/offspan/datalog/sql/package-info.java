/** The third phase: from clauses to the text of SQL queries. */
package offspan.datalog.sql;
