package offspan.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Event logs with many races, or with text that would be dangerous unescaped. */
final class RacyLogs {
  static final String HOSTILE =
      "=1+1<script>document.title='owned'</script>\"'&{0}[x](1)\033[2J\u202e";

  private RacyLogs() {}

  /** After one barrier, two members of a team race on a cell of its own for each of some lines. */
  static Path write(Path file, String source, String function, int threads, int races)
      throws IOException {
    List<Map<String, Object>> lines = new ArrayList<>();
    lines.add(Map.of("format", "offspan-event-log", "version", 1));
    lines.add(Map.of("thread", 0, "event", "parallel_begin", "parallel_data", 1));
    for (int thread = 0; thread < threads; thread++) {
      lines.add(
          Map.of(
              "thread",
              thread,
              "event",
              "implicit_task",
              "endpoint",
              "begin",
              "parallel_data",
              1,
              "index",
              thread,
              "actual_parallelism",
              threads));
    }
    barrier(lines, threads);
    for (int line = 1; line <= races; line++) {
      for (int thread : List.of(threads / 3, threads * 2 / 3)) {
        lines.add(
            Map.of(
                "thread",
                thread,
                "event",
                "write",
                "address",
                64 * line,
                "size",
                4,
                "file",
                source,
                "line",
                line,
                "function",
                function));
      }
    }
    barrier(lines, threads);
    for (int thread = 0; thread < threads; thread++) {
      lines.add(Map.of("thread", thread, "event", "implicit_task", "endpoint", "end"));
    }
    lines.add(Map.of("thread", 0, "event", "parallel_end", "parallel_data", 1));
    ObjectMapper json = new ObjectMapper();
    return Files.write(
        file, lines.stream().map(line -> json.valueToTree(line).toString()).toList());
  }

  /** One race, whose file name, function and source line are all hostile. */
  static Path hostile(Path folder) throws IOException {
    String name = HOSTILE.replaceAll("[/\u202e]", "") + ".c";
    Files.writeString(folder.resolve(name), HOSTILE + "\n");
    return write(folder.resolve("hostile.jsonl"), name, HOSTILE, 2, 1);
  }

  private static void barrier(List<Map<String, Object>> lines, int threads) {
    for (int thread = 0; thread < threads; thread++) {
      lines.add(Map.of("thread", thread, "event", "sync_region", "kind", "barrier_explicit"));
    }
  }
}
