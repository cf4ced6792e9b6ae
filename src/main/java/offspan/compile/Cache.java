package offspan.compile;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import offspan.base.OffspanException;
import offspan.base.io.Locks;
import offspan.base.io.Scratch;
import offspan.base.io.WholeFile;

/**
 * Folders that are built once, however many processes ask for them at the same time. One whose
 * files have since been cut off, changed or purged is built again.
 */
public record Cache(Path root) {
  /** Lists the other files of a folder as they were built. */
  private static final String CONTENTS = ".contents";

  /** The user's cache, where the XDG base directory specification puts it. */
  public static Cache ofUser() {
    String chosen = System.getenv("XDG_CACHE_HOME");
    if (chosen != null && chosen.startsWith("/")) {
      return new Cache(Path.of(chosen, "offspan"));
    }
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    return new Cache(Path.of(home, ".cache", "offspan").toAbsolutePath());
  }

  /** The folder of this name, if it is there and whole. */
  public Optional<Path> existing(String name) {
    return Optional.of(root.resolve(name)).filter(Cache::isWhole);
  }

  /** The folder of this name. If it is missing, {@code content} fills a draft that becomes it. */
  public Path folder(String name, WholeFile.Content<Path> content) {
    Path folder = root.resolve(name);
    try {
      if (!isWhole(folder)) {
        Files.createDirectories(root);
        build(folder, content);
      }
      return folder;
    } catch (IOException e) {
      String failure = OffspanException.io("write in the cache", root, e).getMessage();
      throw new OffspanException(failure + "; set XDG_CACHE_HOME to another folder", e);
    }
  }

  /** Has a folder built again when it is next asked for. */
  public void forget(String name) {
    Path contents = root.resolve(name).resolve(CONTENTS);
    try {
      Files.deleteIfExists(contents);
    } catch (IOException e) {
      throw OffspanException.io("delete", contents, e);
    }
  }

  /** Synchronized, because a file lock keeps out other processes but not our own threads. */
  private static synchronized void build(Path folder, WholeFile.Content<Path> content)
      throws IOException {
    try (FileChannel lock = FileChannel.open(folder.resolveSibling("lock"), CREATE, WRITE);
        Scratch scratch = Scratch.in(folder.resolveSibling("."))) {
      Locks.acquireIfSupported(lock); // Without it the work is repeated, and one rename wins.
      if (isWhole(folder)) {
        return;
      }
      Path draft = Files.createDirectory(scratch.resolve("draft"));
      content.writeTo(draft);
      Files.writeString(draft.resolve(CONTENTS), contentsOf(draft));
      try {
        if (Files.exists(folder) && !isWhole(folder)) {
          Files.move(folder, scratch.resolve("damaged"), ATOMIC_MOVE);
        }
        Files.move(draft, folder, ATOMIC_MOVE);
      } catch (IOException e) {
        if (!isWhole(folder)) {
          throw e;
        }
      }
    }
  }

  private static boolean isWhole(Path folder) {
    try {
      return Files.readString(folder.resolve(CONTENTS)).equals(contentsOf(folder));
    } catch (IOException | UncheckedIOException e) {
      return false;
    }
  }

  /** Hidden files are left out: NFS makes some of its own. */
  private static String contentsOf(Path folder) throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        if (!file.getFileName().toString().startsWith(".")) {
          CRC32C checksum = new CRC32C();
          checksum.update(Files.readAllBytes(file));
          lines.add(checksum.getValue() + " " + Files.size(file) + " " + folder.relativize(file));
        }
      }
    }
    return "files: " + lines;
  }
}
