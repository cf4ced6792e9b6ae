package offspan.compile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import offspan.base.OffspanException;
import offspan.base.process.Subprocess;

/**
 * How the real compiler is to be run for one command line. A JVM takes longer to start than many
 * files do to compile, so bin/offspan keeps plans, and follows them by itself.
 *
 * @param restsOn the plan holds while these files and folders stay as they are, and the compiler
 *     says the same of itself
 */
public record Plan(List<String> compiler, List<String> arguments, List<Path> restsOn) {
  static Plan of(Driver driver, List<String> given, List<String> added) {
    Stream<Path> named =
        added.stream()
            .filter(option -> option.contains("/"))
            .flatMap(option -> withContents(Path.of(option.substring(option.indexOf('/')))));
    return new Plan(
        driver.command(),
        Stream.concat(given.stream(), added.stream()).toList(),
        Stream.concat(named, Subprocess.searchPath().stream().filter(Plan::isFixedFolder))
            .distinct()
            .toList());
  }

  /** The folder in which a build runs may be on the path too, and changes all the time. */
  private static boolean isFixedFolder(Path folder) {
    return !folder.normalize().equals(Path.of("").toAbsolutePath());
  }

  private static Stream<Path> withContents(Path path) {
    if (!path.startsWith(Cache.ofUser().root())) {
      return Stream.of(path);
    }
    try (Stream<Path> files = Files.walk(path)) {
      return files.toList().stream();
    } catch (IOException e) {
      throw OffspanException.io("read", path, e);
    }
  }
}
