package offspan.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import offspan.compile.NativeSources;
import org.junit.jupiter.api.Test;

/** Each part of the recorder uses only those before it. A part is a header with its C file. */
class RecorderLayersTest {
  private static final List<String> LAYERS =
      List.of(
          """
          log/oldest_glibc log/machine log/size_limit log/interface log/format log/log log/runs log/boxes log/rows
          log/block log/draft log/tiles log/footprint log/segment log/seal
          recorder/process recorder/next recorder/modules recorder/imports recorder/runtime recorder/containers recorder/shared_table
          recorder/thread recorder/sites recorder/clock recorder/gaps recorder/selection
          iterations/history iterations/meetings iterations/stamps iterations/overlaps iterations/pending
          iterations/folding iterations/boundaries iterations/loops
          recorder/columns recorder/records recorder/pointers recorder/batches
          recorder/tasks recorder/attach recorder/events recorder/accesses recorder/lists
          recorder/summaries recorder/atomics recorder/heap recorder/mutexes recorder/directives
          recorder/own_threads recorder/pthread_barriers recorder/exceptions recorder/library_calls
          recorder/call_table
          recorder/task_reductions recorder/callbacks recorder/ompt_tasks recorder/ompt_regions recorder/ompt_sync
          recorder/ompt
          """
              .split("\\s+"));

  private static final Pattern INCLUDE = Pattern.compile("#include \"(.*)\\.h\"");

  @Test
  void includesGoOneWay() {
    NativeSources.shipped()
        .files()
        .forEach(
            (file, text) -> {
              String part = file.replaceFirst("\\.[ch]$", "");
              if (part.matches("(log|recorder|iterations)/.*")) {
                assertThat(LAYERS).contains(part);
                assertThat(INCLUDE.matcher(text).results().map(include -> include.group(1)))
                    .as(file)
                    .isSubsetOf(LAYERS.subList(0, LAYERS.indexOf(part) + 1));
              }
            });
  }
}
