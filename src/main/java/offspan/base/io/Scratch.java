package offspan.base.io;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import offspan.base.ExitHook;
import offspan.base.OffspanException;

/**
 * A private folder that is deleted when it is closed, or when the user interrupts us. If we are
 * killed, it is deleted by the next process that makes such a folder beside it.
 */
public final class Scratch implements AutoCloseable {
  /** How the name of each starts. */
  public static final String PREFIX = ".offspan-";

  private static final String OWN_PREFIX = PREFIX + ProcessHandle.current().pid() + "-";
  private static final Set<Path> TIDIED = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final ExitHook hook;

  private Scratch(Path path) {
    this.path = path;
    OwnerLock lock = OwnerLock.take(path);
    this.hook =
        ExitHook.register(
            () -> {
              lock.release();
              delete(path);
            });
  }

  /** A folder in {@code TMPDIR}, which on clusters names the node's local disk. */
  public static Scratch create() {
    String chosen = System.getenv("TMPDIR");
    boolean unset = chosen == null || chosen.isEmpty();
    return in(Path.of(unset ? System.getProperty("java.io.tmpdir") : chosen));
  }

  public static Scratch in(Path parent) {
    Path folder = parent.toAbsolutePath();
    try {
      Scratch scratch = new Scratch(Files.createTempDirectory(folder, OWN_PREFIX));
      if (TIDIED.add(folder)) {
        scratch.deleteAbandonedIn(folder);
      }
      return scratch;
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

  /** Our own folders are passed over, since even to try their locks would release them. */
  private void deleteAbandonedIn(Path parent) {
    try (DirectoryStream<Path> folders = Files.newDirectoryStream(parent, PREFIX + "*")) {
      for (Path folder : folders) {
        if (!folder.getFileName().toString().startsWith(OWN_PREFIX)) {
          deleteIfAbandoned(folder);
        }
      }
    } catch (IOException | DirectoryIteratorException ignored) {
      // A folder may let us write without letting us list it.
    }
  }

  private void deleteIfAbandoned(Path folder) {
    try {
      if (Files.isDirectory(folder, NOFOLLOW_LINKS)
          && Files.getOwner(folder, NOFOLLOW_LINKS).equals(Files.getOwner(path))
          && OwnerLock.isAbandoned(folder)) {
        deleteTree(folder);
      }
    } catch (IOException | UncheckedIOException ignored) {
      // Its owner has just deleted it, or another process is tidying up too.
    }
  }

  private static void delete(Path root) {
    try {
      deleteTree(root);
    } catch (IOException | UncheckedIOException e) {
      System.err.println("offspan: could not remove the temporary folder " + root);
    }
  }

  private static void deleteTree(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    }
  }
}
