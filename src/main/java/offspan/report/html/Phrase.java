package offspan.report.html;

import java.util.List;
import java.util.stream.IntStream;
import offspan.base.text.Terminal;

/** Words for the page, in which what stood between backticks is set as code. */
record Phrase(List<Part> parts) {
  record Part(String text, boolean code) {}

  static Phrase of(String words) {
    String safe = Terminal.printable(words);
    String[] parts = safe.split("`", -1);
    return new Phrase(
        parts.length % 2 == 0
            ? List.of(new Part(safe, false))
            : IntStream.range(0, parts.length)
                .mapToObj(index -> new Part(parts[index], index % 2 == 1))
                .toList());
  }
}
