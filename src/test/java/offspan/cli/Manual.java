package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The pages of the manual. With {@code -Dmanual.update}, tests rewrite what they would refuse. */
final class Manual {
  private Manual() {}

  static Stream<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(
          Stream.of(Path.of("README.md"), Path.of("CONTRIBUTING.md")),
          docs.filter(file -> file.toString().endsWith(".md")).sorted().toList().stream());
    }
  }

  /** Asserts that a page has this text, once both have gone through {@code normalise}. */
  static void assertCurrent(Path page, String text, UnaryOperator<String> normalise)
      throws IOException {
    if (Boolean.getBoolean("manual.update")) {
      Files.writeString(page, text);
    }
    assertThat(normalise.apply(text))
        .as("%s is out of date; scripts/test -Dmanual.update rewrites it", page)
        .isEqualTo(normalise.apply(Files.readString(page)));
  }
}
