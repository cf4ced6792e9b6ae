package offspan.record;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import offspan.base.OffspanException;
import offspan.base.io.Scratch;
import offspan.trace.Warning;
import offspan.trace.recorded.Rank;
import offspan.trace.recorded.TraceFolder;

/**
 * The recordings that a new one replaces: those that were over before it began, and are no other
 * rank or task of its own launch. They stay until it has been finished without a fault.
 */
final class Replacement {
  static final String FILE = "replaces";

  /** The names that we give. A user's copy, say with .bak at its end, is never deleted. */
  private static final Pattern OUR_NAME =
      Pattern.compile(TraceFolder.RECORDING + "(rank-\\d+-)?[0-9a-f]{1,16}");

  /** A recording of which we know that it ran from {@code origin.began()} until {@code end}. */
  private record Other(String name, Origin origin, Instant end) {}

  private Replacement() {}

  /** Notes in a new recording which others it is to replace. */
  static void plan(Path recording, Origin own) throws IOException {
    List<Other> others =
        siblingsOf(recording).stream()
            .filter(other -> own.launch().rank().map(rank -> fallsTo(rank, other)).orElse(true))
            .flatMap(other -> examine(other).stream())
            .toList();
    Instant start = startOfOverlap(own.began(), others);
    List<String> names =
        others.stream()
            .filter(other -> other.end().isBefore(start))
            .filter(other -> !own.launch().isBeside(other.origin().launch()))
            .map(Other::name)
            .toList();
    Files.write(recording.resolve(FILE), names);
  }

  /** Deletes them, and then the plan. */
  static void carryOut(Path recording) {
    Path plan = recording.resolve(FILE);
    try (Scratch bin = Scratch.in(recording.resolveSibling("."))) {
      for (String name : Files.readAllLines(plan)) {
        if (OUR_NAME.matcher(name).matches()) {
          // Moved first, so that an interrupt leaves no half of one behind.
          moveIfThere(recording.resolveSibling(name), bin.resolve(name));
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
                "the earlier recording is kept in the trace; delete "
                    + recording
                    + " to have it alone"))
        : Optional.empty();
  }

  /**
   * Each rank looks at the recordings with its own number, so that a large job reads few files. The
   * first also looks at those that no other may.
   */
  private static boolean fallsTo(Rank rank, Path recording) {
    int number = TraceFolder.rankInName(recording).orElse(0);
    return number == rank.number() || (rank.number() == 0 && number >= rank.size());
  }

  /** Nothing for an unfinished recording of which we cannot tell whether it is still under way. */
  private static Optional<Other> examine(Path recording) {
    // Asked in this order, the answers hold even if it ends meanwhile.
    Owner.State state = Origin.of(recording).owner().state();
    boolean finished = TraceFolder.isFinished(recording);
    Origin origin = Origin.of(recording);
    if (finished || state == Owner.State.DEAD) {
      return Optional.of(new Other(nameOf(recording), origin, origin.lastSeen()));
    }
    return state == Owner.State.ALIVE
        ? Optional.of(new Other(nameOf(recording), origin, Instant.MAX))
        : Optional.empty();
  }

  /** Recordings that overlap ours belong with it, and so do those that overlap any of them. */
  private static Instant startOfOverlap(Instant began, List<Other> others) {
    Instant start = began;
    for (Other other :
        others.stream().sorted(Comparator.comparing(Other::end).reversed()).toList()) {
      if (!other.end().isBefore(start) && other.origin().began().isBefore(start)) {
        start = other.origin().began();
      }
    }
    return start;
  }

  private static void moveIfThere(Path from, Path to) throws IOException {
    try {
      Files.move(from, to, ATOMIC_MOVE);
    } catch (NoSuchFileException e) {
      // Another recording has replaced it already.
    }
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
