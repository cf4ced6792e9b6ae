package offspan.compile;

import java.nio.file.Path;
import java.util.Optional;

/** What came of asking for a compiler's plugin. */
public sealed interface Plugin {
  /** The library that the compiler can load. */
  record Built(Path library) implements Plugin {}

  /** It was not tried. The problem reads on from the compiler's name. */
  record Lacking(String problem, String remedy) implements Plugin {}

  /** It has all that it needs, and yet does not build or load. The file holds the errors. */
  record Failed(Path errors) implements Plugin {}

  default Optional<Path> loadable() {
    return this instanceof Built built ? Optional.of(built.library()) : Optional.empty();
  }

  /** Why there is no library and what to do, to follow the compiler's name. */
  default Optional<String> trouble() {
    if (this instanceof Lacking lacking) {
      return Optional.of(lacking.problem() + ": " + lacking.remedy());
    } else if (this instanceof Failed failed) {
      return Optional.of(
          "is not supported: it cannot use Offspan's plugin, for the reason in %s; offspan doctor tries again"
              .formatted(failed.errors()));
    }
    return Optional.empty();
  }
}
