package offspan.record;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import offspan.OffspanException;
import offspan.Scratch;
import offspan.trace.Warning;
import offspan.trace.recorded.Rank;
import offspan.trace.recorded.TraceFolder;

/** The recordings that a new one replaces. They stay until it has been finished without a fault. */
final class Replacement {
  private static final String FILE = "replaces";
  private static final Pattern RANK_NAME =
      Pattern.compile(TraceFolder.RANK_RECORDING + "(\\d{1,9})-");

  private Replacement() {}

  /** Notes in a new recording which others it is to replace. */
  static void plan(Path recording, Optional<Rank> rank) throws IOException {
    List<String> names =
        siblingsOf(recording).stream()
            .map(other -> other.getFileName().toString())
            .filter(name -> rank.isEmpty() || fallsTo(rank.get(), name))
            .toList();
    Files.write(recording.resolve(FILE), names);
  }

  /** Deletes them, and with them the plan. */
  static void carryOut(Path recording) {
    Path plan = recording.resolve(FILE);
    try (Scratch bin = Scratch.in(recording.resolveSibling("."))) {
      List<String> names = Files.readAllLines(plan);
      for (Path other : siblingsOf(recording)) {
        if (names.contains(other.getFileName().toString())) {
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

  private static List<Path> siblingsOf(Path recording) {
    return TraceFolder.recordings(recording.resolveSibling(".")).stream()
        .filter(other -> !other.getFileName().equals(recording.getFileName()))
        .toList();
  }
}
