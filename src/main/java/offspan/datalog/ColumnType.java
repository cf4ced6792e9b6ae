package offspan.datalog;

/** The primitive type of a column. */
public enum ColumnType {
  NUMBER,
  SYMBOL;

  /** The type that holds such a column in DuckDB. */
  public String sql() {
    return this == NUMBER ? "BIGINT" : "VARCHAR";
  }

  /** The type's name in a program. */
  public String keyword() {
    return this == NUMBER ? "number" : "symbol";
  }
}
