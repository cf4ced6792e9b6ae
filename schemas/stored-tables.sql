-- The tables of an attached database file, with their columns as "name TYPE, name TYPE".
-- A generated column would run an expression when it is read, so it spoils the match.
SELECT t.table_name,
  string_agg(
    concat(column_name, ' ', data_type, ' AS ' || column_default), ', ' ORDER BY column_index
  )
FROM duckdb_tables() t JOIN duckdb_columns() c USING (database_name, schema_name, table_name)
WHERE database_name = 'stored' AND schema_name = $schema
GROUP BY t.table_name
