package offspan.store;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import offspan.trace.eventlog.EventLogTrace;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A query can fail at any row, as for want of memory. That must not pass for its end. */
class FailedQueryTest {
  private static final Path LOG = Path.of("traces/paper/nowait.jsonl");

  @ParameterizedTest
  @ValueSource(ints = {0, 3_000_000})
  void theReasonIsThrown(int row) {
    String sql = "SELECT if(range = " + row + ", error('no room'), range) FROM range(3000001)";
    try (Database database = Database.of(new EventLogTrace(LOG), LOG)) {
      assertThatThrownBy(() -> database.query(sql, each -> 0)).hasMessageContaining("no room");
      assertThatThrownBy(() -> database.scan(sql, each -> {})).hasMessageContaining("no room");
    }
  }
}
