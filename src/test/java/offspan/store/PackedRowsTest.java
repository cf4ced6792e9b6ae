package offspan.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import offspan.replay.Rows;
import offspan.trace.eventlog.EventLogTrace;
import org.junit.jupiter.api.Test;

class PackedRowsTest {
  @Test
  void numbersOfEveryWidthArriveUnchanged() {
    Random random = new Random(1);
    Path log = Path.of("traces/paper/nowait.jsonl");
    try (Database database = Database.of(new EventLogTrace(log), log)) {
      for (int round = 0; round < 30; round++) {
        int[] shifts =
            random.ints(4, 0, Long.SIZE).map(shift -> shift % 8 == 0 ? 0 : shift).toArray();
        Rows rows = new Rows("numbers", shifts.length);
        List<Long> given = new ArrayList<>();
        for (int cell = 0; cell < 40; cell++) {
          given.add(random.nextLong() >> shifts[cell % shifts.length]);
          rows.add(given.get(cell));
        }
        database.execute(
            "CREATE OR REPLACE TABLE numbers (a BIGINT, b BIGINT, c BIGINT, d BIGINT)");
        database.insert(rows);
        List<Long> stored = new ArrayList<>();
        database.scan("FROM numbers", row -> Arrays.stream(row).forEach(stored::add));
        assertThat(stored).isEqualTo(given);
      }
    }
  }
}
