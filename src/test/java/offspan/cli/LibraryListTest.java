package offspan.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Generates the lists of functions in docs/libraries.md from the recorder's tables. */
class LibraryListTest {
  private static final Path TABLES = Path.of("src/main/c/libc");
  private static final Pattern ROW =
      Pattern.compile("(?m)^(\\| `(\\w+\\.c)` \\| [^|]*\\| ).* \\|$");
  private static final Pattern CALL = Pattern.compile("(?m)^WRAP\\w*\\(([a-z]\\w+)");

  @Test
  void theManualListsEveryCall() throws IOException {
    Path page = Path.of("docs/libraries.md");
    StringBuilder text = new StringBuilder();
    Matcher row = ROW.matcher(Files.readString(page));
    while (row.find()) {
      String calls =
          CALL.matcher(Files.readString(TABLES.resolve(row.group(2))))
              .results()
              .map(call -> "`" + call.group(1) + "`")
              .distinct()
              .collect(joining(", "));
      row.appendReplacement(text, calls.isEmpty() ? "$0" : "$1" + calls + " |");
    }
    Manual.assertCurrent(page, row.appendTail(text).toString(), same -> same);
  }
}
