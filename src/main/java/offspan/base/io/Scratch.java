package offspan.base.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import offspan.base.ExitHook;
import offspan.base.OffspanException;

/** A private folder that is deleted when it is closed, or when the user interrupts us. */
public final class Scratch implements AutoCloseable {
  /** How the name of each starts. */
  public static final String PREFIX = ".offspan-";

  private final Path path;
  private final ExitHook hook;

  private Scratch(Path path) {
    this.path = path;
    this.hook = ExitHook.register(() -> deleteTree(path));
  }

  /** A folder in {@code TMPDIR}, which on clusters names the node's local disk. */
  public static Scratch create() {
    String chosen = System.getenv("TMPDIR");
    boolean unset = chosen == null || chosen.isEmpty();
    return in(Path.of(unset ? System.getProperty("java.io.tmpdir") : chosen));
  }

  public static Scratch in(Path parent) {
    try {
      return new Scratch(Files.createTempDirectory(parent.toAbsolutePath(), PREFIX));
    } catch (IOException e) {
      throw OffspanException.io("write in this folder", parent, e);
    }
  }

  public Path path() {
    return path;
  }

  public Path resolve(String name) {
    return path.resolve(name);
  }

  @Override
  public void close() {
    hook.close();
  }

  private static void deleteTree(Path root) {
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    } catch (IOException | UncheckedIOException e) {
      System.err.println("offspan: could not remove the temporary folder " + root);
    }
  }
}
