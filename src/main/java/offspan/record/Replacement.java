package offspan.record;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import offspan.base.OffspanException;
import offspan.base.io.Scratch;
import offspan.trace.Warning;
import offspan.trace.recorded.Rank;
import offspan.trace.recorded.TraceFolder;

/** The recordings that a new one replaces. They stay until it has been finished without a fault. */
final class Replacement {
  private static final String FILE = "replaces";
  private static final Pattern RANK_NAME =
      Pattern.compile(TraceFolder.RANK_RECORDING + "(\\d{1,9})-");

  /** The names that we give. A user's copy, say with .bak at its end, is never deleted. */
  private static final Pattern OUR_NAME =
      Pattern.compile(TraceFolder.RECORDING + "(rank-\\d+-)?[0-9a-f]{1,16}");

  /** In a plan, follows the name of a recording that was either broken off or still under way. */
  private static final String UNFINISHED = " unfinished";

  private Replacement() {}

  /** Notes in a new recording which others it is to replace. */
  static void plan(Path recording, Optional<Rank> rank) throws IOException {
    List<String> names =
        siblingsOf(recording).stream()
            .filter(other -> rank.isEmpty() || fallsTo(rank.get(), nameOf(other)))
            .map(other -> nameOf(other) + (TraceFolder.isFinished(other) ? "" : UNFINISHED))
            .toList();
    Files.write(recording.resolve(FILE), names);
  }

  /** Deletes them, except those that were recorded alongside this one, and then the plan. */
  static void carryOut(Path recording) {
    Path plan = recording.resolve(FILE);
    try (Scratch bin = Scratch.in(recording.resolveSibling("."))) {
      List<String> names = Files.readAllLines(plan);
      for (Path other : siblingsOf(recording)) {
        if (names.contains(nameOf(other))
            || (names.contains(nameOf(other) + UNFINISHED) && isBrokenOff(other))) {
          // Moved first, so that an interrupt leaves no half of one behind.
          Files.move(other, bin.path().resolve(other.getFileName()), ATOMIC_MOVE);
        }
      }
      Files.delete(plan);
    } catch (IOException e) {
      throw OffspanException.io("remove the earlier recordings", recording.resolveSibling("."), e);
    }
  }

  /** What to tell the user if the plan is not carried out. */
  static Optional<Warning> abandon(Path recording) {
    boolean any = recording.resolve(FILE).toFile().length() > 0;
    return any
        ? Optional.of(
            Warning.note(
                "not_replaced",
                "the earlier recording is kept, and is checked too; delete "
                    + recording
                    + " to have it alone"))
        : Optional.empty();
  }

  /** Each rank replaces its namesake. The first also clears away what no other will. */
  private static boolean fallsTo(Rank rank, String recording) {
    Matcher name = RANK_NAME.matcher(recording);
    int number = name.lookingAt() ? Integer.parseInt(name.group(1)) : 0;
    return (number < rank.size() ? number : 0) == rank.number();
  }

  /** A supervisor locks its recording's plan for as long as it lives. */
  private static boolean isBrokenOff(Path recording) {
    boolean supervised;
    try (FileChannel plan = FileChannel.open(recording.resolve(FILE), StandardOpenOption.READ)) {
      supervised = plan.tryLock(0, Long.MAX_VALUE, true) == null;
    } catch (IOException e) {
      // It has no plan, or this file system has no locks.
      supervised = false;
    }
    return !supervised && !TraceFolder.isFinished(recording);
  }

  private static String nameOf(Path recording) {
    return recording.getFileName().toString();
  }

  private static List<Path> siblingsOf(Path recording) {
    return TraceFolder.recordings(recording.resolveSibling(".")).stream()
        .filter(other -> OUR_NAME.matcher(nameOf(other)).matches())
        .filter(other -> !other.getFileName().equals(recording.getFileName()))
        .toList();
  }
}
