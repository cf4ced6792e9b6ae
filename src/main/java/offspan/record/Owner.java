package offspan.record;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The process that sees a recording through to its end. File locks could not stand for it: many
 * shared file systems have none, or keep them within one node.
 *
 * @param machine equal for processes that can see each other; empty if unknown
 * @param birth when it started, in the kernel's ticks, since a number is used again
 */
public record Owner(String machine, long pid, String birth) {
  enum State {
    ALIVE,
    DEAD,
    /** It is on another machine, or in another container. */
    UNKNOWN
  }

  /** The place of the start time among the fields of /proc/PID/stat that follow the name. */
  private static final int START_TIME = 19;

  static Owner of(long pid) {
    try {
      return birthOf(pid)
          .map(birth -> new Owner(thisMachine(), pid, birth))
          .orElse(new Owner("", pid, ""));
    } catch (IOException e) {
      return new Owner("", pid, "");
    }
  }

  /** Whether a process of this machine has that number, and has not ended. */
  static boolean isRunning(long pid) {
    return !of(pid).birth.isEmpty();
  }

  State state() {
    if (machine.isEmpty() || !machine.equals(thisMachine())) {
      return State.UNKNOWN;
    }
    try {
      return birthOf(pid).equals(Optional.of(birth)) ? State.ALIVE : State.DEAD;
    } catch (IOException e) {
      return State.UNKNOWN;
    }
  }

  /** Nothing for a process that has ended, whether or not its parent has noticed. */
  private static Optional<String> birthOf(long pid) throws IOException {
    try {
      String stat = Files.readString(Path.of("/proc/" + pid + "/stat"), ISO_8859_1);
      String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
      return fields[0].equals("Z") ? Optional.empty() : Optional.of(fields[START_TIME]);
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  /** The user is part of it, because /proc may hide the processes of others. */
  private static String thisMachine() {
    try {
      return Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).strip()
          + " "
          + Files.readSymbolicLink(Path.of("/proc/self/ns/pid"))
          + " "
          + Files.getAttribute(Path.of("/proc/self"), "unix:uid");
    } catch (IOException e) {
      return "";
    }
  }
}
