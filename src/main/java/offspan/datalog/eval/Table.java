package offspan.datalog.eval;

import java.util.Optional;

/** A temporary table, and how many rows it has. */
record Table(String name, long rows) {
  /** The name, unless the table is empty. */
  Optional<String> ifFilled() {
    return rows == 0 ? Optional.empty() : Optional.of(name);
  }
}
