package offspan.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Finds the top of a checkout, from where a file has the same path on every machine. */
public final class WorkTree {
  private WorkTree() {}

  /** The Git work tree that an absolute path lies in. */
  public static Optional<Path> around(Path path) {
    for (Path folder = path; folder != null; folder = folder.getParent()) {
      if (Files.exists(folder.resolve(".git"))) {
        return Optional.of(folder);
      }
    }
    return Optional.empty();
  }
}
