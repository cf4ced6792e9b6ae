package offspan.datalog.sql;

import java.sql.SQLException;
import java.util.Optional;

/** Says where the rows of each relation are. */
@FunctionalInterface
public interface Tables {
  /** A table expression with the columns {@code c0}, {@code c1} and so on, or none if no rows. */
  Optional<String> of(String relation) throws SQLException;
}
