/** Opens DuckDB, for the store and for the Datalog engine alike. */
package offspan.base.duckdb;
