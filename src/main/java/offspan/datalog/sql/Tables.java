package offspan.datalog.sql;

import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** Says where the rows of each relation are. */
@FunctionalInterface
public interface Tables {
  /** A table expression with the columns {@code c0}, {@code c1} and so on, or none if no rows. */
  Optional<String> of(String relation) throws SQLException;

  /**
   * A table expression for a query that groups the rows of {@code relations}. DuckDB would repeat
   * the grouping in every round of a recursion, which therefore stores it beforehand.
   */
  default String grouped(String query, List<String> relations) throws SQLException {
    return "(" + query + ")";
  }
}
