/** The DuckDB database of a trace: filling it, saving it, and opening a saved one. */
package offspan.store;
