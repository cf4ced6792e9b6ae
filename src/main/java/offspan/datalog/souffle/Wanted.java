package offspan.datalog.souffle;

import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import offspan.base.duckdb.DuckDb;
import offspan.datalog.ColumnType;
import offspan.datalog.FactFiles;

/**
 * How a wanted relation gets from Soufflé into DuckDB. A rule copies it into a relation of the
 * expected types, so Soufflé checks them. The copy has one more column, which gives every row a
 * visible end however empty it is.
 */
record Wanted(String relation, List<ColumnType> types) {
  private static final String UNIT_SEPARATOR = "\037";

  /** The clauses that make Soufflé write the relation. */
  String clauses() {
    StringJoiner declared = new StringJoiner(", ");
    StringJoiner variables = new StringJoiner(", ");
    for (int column = 0; column < types.size(); column++) {
      declared.add("c" + column + ": " + types.get(column).keyword());
      variables.add("c" + column);
    }
    String comma = types.isEmpty() ? "" : ", ";
    return """
        .decl %1$s(%2$s%4$srow_end: number)
        .output %1$s(delimiter="%6$s")
        %1$s(%3$s%4$s0) :- %5$s(%3$s).
        """
        .formatted(copy(), declared, variables, comma, relation, UNIT_SEPARATOR);
  }

  /** The query that reads what Soufflé wrote into this folder. */
  String select(Path folder) {
    StringJoiner values = new StringJoiner(", ").setEmptyValue("row_end");
    StringJoiner columns = new StringJoiner(", ");
    for (int column = 0; column < types.size(); column++) {
      String name = "c" + column;
      boolean symbol = types.get(column) == ColumnType.SYMBOL;
      values.add(symbol ? FactFiles.unescaped("coalesce(" + name + ", '')") + " AS " + name : name);
      columns.add(name + ": '" + types.get(column).sql() + "'");
    }
    columns.add("row_end: 'BIGINT'");
    String notAGlob = file(folder).toString().replaceAll("[*?\\[]", "[$0]");
    return """
        SELECT %s FROM read_csv(%s, columns = {%s}, delim = '%s', new_line = '\\n',
          quote = '', escape = '', header = false, auto_detect = false, hive_partitioning = false)
        """
        .formatted(values, DuckDb.literal(notAGlob), columns, UNIT_SEPARATOR);
  }

  Path file(Path folder) {
    return folder.resolve(copy() + ".csv");
  }

  private String copy() {
    return "offspan_wants_" + relation.replace(".", "_in_");
  }
}
