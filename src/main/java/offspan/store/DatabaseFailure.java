package offspan.store;

import java.sql.SQLException;
import java.util.stream.Stream;

/** DuckDB refused one of our statements: for want of memory or disk, or through a bug of ours. */
public final class DatabaseFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public DatabaseFailure(SQLException cause) {
    super(cause.getMessage(), cause);
  }

  /** DuckDB's message without the advice that follows it, which is for DuckDB's own users. */
  public String summary() {
    return String.valueOf(getMessage()).lines().findFirst().orElse("");
  }

  /** Whether the machine or a damaged file is to blame. */
  public boolean environmental() {
    return Stream.of(
            "Out of Memory Error", "IO Error", "Serialization Error", "Corruption", "No space left")
        .anyMatch(String.valueOf(getMessage())::contains);
  }
}
