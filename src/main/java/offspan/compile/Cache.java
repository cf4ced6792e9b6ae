package offspan.compile;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import offspan.base.OffspanException;
import offspan.base.io.Scratch;
import offspan.base.io.WholeFile;

/** Folders that are built once, however many processes ask for them at the same time. */
public record Cache(Path root) {
  /** The user's cache, where the XDG base directory specification puts it. */
  public static Cache ofUser() {
    String chosen = System.getenv("XDG_CACHE_HOME");
    if (chosen != null && chosen.startsWith("/")) {
      return new Cache(Path.of(chosen, "offspan"));
    }
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    return new Cache(Path.of(home, ".cache", "offspan").toAbsolutePath());
  }

  /** The folder of this name. If it is missing, {@code content} fills a draft that becomes it. */
  public Path folder(String name, WholeFile.Content<Path> content) {
    Path folder = root.resolve(name);
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(root);
        build(folder, content);
      }
      return folder;
    } catch (IOException e) {
      String failure = OffspanException.io("write in the cache", root, e).getMessage();
      throw new OffspanException(failure + "; set XDG_CACHE_HOME to another folder", e);
    }
  }

  /** Synchronized, because a file lock keeps out other processes but not our own threads. */
  private static synchronized void build(Path folder, WholeFile.Content<Path> content)
      throws IOException {
    try (FileChannel lock = FileChannel.open(folder.resolveSibling("lock"), CREATE, WRITE);
        Scratch scratch = Scratch.in(folder.resolveSibling("."))) {
      acquire(lock);
      if (Files.isDirectory(folder)) {
        return;
      }
      Path draft = Files.createDirectory(scratch.resolve("draft"));
      content.writeTo(draft);
      try {
        Files.move(draft, folder, ATOMIC_MOVE);
      } catch (IOException e) {
        if (!Files.isDirectory(folder)) {
          throw e;
        }
      }
    }
  }

  private static void acquire(FileChannel lock) {
    try {
      lock.lock();
    } catch (IOException ignored) {
      // Some cluster file systems have no locks. The work is then repeated, and one rename wins.
    }
  }
}
