package offspan.base.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Shows that a folder is in use, by a lock that ends with its process however that ends. Some
 * cluster file systems keep locks for each node, so only the machine that took one judges it.
 */
final class OwnerLock {
  private static final String FILE = ".owner";
  private static final String MACHINE = machine();

  private final Path file;
  private @Nullable FileChannel channel;

  private OwnerLock(Path file) {
    this.file = file;
  }

  /** The machine's name is written last, so that a folder without a lock never looks abandoned. */
  static OwnerLock take(Path folder) {
    OwnerLock lock = new OwnerLock(folder.resolve(FILE));
    try {
      FileChannel opened = FileChannel.open(lock.file, CREATE_NEW, WRITE);
      lock.channel = opened;
      if (opened.tryLock() != null) {
        opened.write(ByteBuffer.wrap(MACHINE.getBytes(UTF_8)));
      }
    } catch (IOException ignored) {
      // The file system has no locks, or no room. The folder serves all the same.
    }
    return lock;
  }

  static boolean isAbandoned(Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    if (MACHINE.isEmpty() || !Files.readString(file).equals(MACHINE)) {
      return false;
    }
    try (FileChannel channel = FileChannel.open(file, WRITE, NOFOLLOW_LINKS)) {
      return channel.tryLock() != null;
    }
  }

  /** The file goes first, or another process could start to delete what we are about to. */
  void release() {
    try (FileChannel open = channel) {
      if (open != null) {
        Files.deleteIfExists(file);
      }
    } catch (IOException ignored) {
      // Deleting the folder will fail in the same way, and says so.
    }
  }

  private static String machine() {
    try {
      return Files.readAllLines(Path.of("/proc/sys/kernel/hostname")).toString();
    } catch (IOException e) {
      return "";
    }
  }
}
