package offspan.base.io;

import java.io.IOException;
import java.nio.channels.FileChannel;

/** File locks, for work that is better done once but comes to no harm if it is repeated. */
public final class Locks {
  private Locks() {}

  /** Waits for the lock, which lasts until the channel is closed. */
  public static void acquireIfSupported(FileChannel file) {
    try {
      file.lock();
    } catch (IOException ignored) {
      // Some cluster file systems have no locks.
    }
  }
}
