package offspan.analysis.batches;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import offspan.replay.Table;
import offspan.store.Database;
import offspan.trace.Share;
import offspan.trace.eventlog.EventLogTrace;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchesTest {
  private static final int REGIONS = 1000;
  private static final String REGION =
      """
      {"thread":0,"event":"parallel_begin","parallel_data":1,"requested_parallelism":2}
      {"thread":0,"event":"implicit_task","endpoint":"begin","parallel_data":1,"index":0,"actual_parallelism":2}
      {"thread":1,"event":"implicit_task","endpoint":"begin","parallel_data":1,"index":1,"actual_parallelism":2}
      {"thread":0,"event":"write","address":"0x1000","size":8}
      {"thread":1,"event":"write","address":"0x1008","size":8}
      {"thread":1,"event":"implicit_task","endpoint":"end"}
      {"thread":0,"event":"implicit_task","endpoint":"end"}
      {"thread":0,"event":"parallel_end","parallel_data":1}
      {"thread":0,"event":"write","address":"0x1000","size":8}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 100, 1 << 20})
  void everyBatchIsListedOnceAndNoMoreThanAStretchAtATime(int stretchEvents) throws IOException {
    String header = "{\"format\":\"offspan-event-log\",\"version\":1}\n";
    Path log = Files.writeString(folder.resolve("log"), header + REGION.repeat(REGIONS));
    try (Database database = Database.of(new EventLogTrace(log), log)) {
      List<List<Integer>> expected =
          database.query(
              "SELECT batch, max(step), 2 FROM steps WHERE batch != 0 GROUP BY batch ORDER BY batch",
              row -> List.of(row.getInt(1), row.getInt(2), row.getInt(3)));
      Batches batches = new Batches(database.spools().of(Table.STEPS), true, stretchEvents);

      assertThat(describe(batches.within(Share.ALL))).hasSize(REGIONS).isEqualTo(expected);
      assertThat(describe(batches.within(new Share(0.25, 0.5))))
          .isEqualTo(expected.subList(REGIONS / 4, REGIONS / 2));
      assertThat(batches.within(Share.ALL)).allMatch(some -> some.size() <= stretchEvents / 6 + 1);
    }
  }

  private static List<List<Integer>> describe(Stream<List<Batch>> stretches) {
    return stretches
        .flatMap(List::stream)
        .map(batch -> List.of(batch.id, batch.lastEvent(), batch.accessing()))
        .toList();
  }
}
