package offspan.report.filter;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import offspan.report.Frame;
import offspan.report.Surroundings;
import offspan.trace.symbols.SourceText;

/**
 * A source line of some finding, with all that its report knows of it.
 *
 * @param failing whether the finding can fail the run
 */
record Line(Frame frame, Optional<Surroundings> surroundings, boolean failing) {
  /** Equal for the frames of one line in one report, or of one instruction that has no line. */
  record Position(String file, long number) {
    static Position of(Frame frame) {
      return new Position(
          FileMatches.normal(frame.file()), frame.hasFile() ? frame.line() : frame.pc());
    }
  }

  /** Such as "parallel region in", on which compilers differ. */
  private static final Pattern CONSTRUCT = Pattern.compile("^[\\w ]+ in ");

  /** A module is loaded at another page in each run. */
  private static final long WITHIN_PAGE = 0xfff;

  static List<Line> of(List<Frame> places, List<Surroundings> known, boolean failing) {
    return places.stream()
        .map(
            place ->
                new Line(
                    place, known.stream().filter(line -> line.isOf(place)).findFirst(), failing))
        .toList();
  }

  Position position() {
    return Position.of(frame);
  }

  long checksum() {
    return surroundings.map(Surroundings::checksum).orElse(frame.checksum());
  }

  boolean hasText() {
    return checksum() > SourceText.OUTDATED;
  }

  String function() {
    return CONSTRUCT.matcher(frame.function()).replaceFirst("");
  }

  /** Whether a line of another run has the same number, or is the same instruction. */
  boolean standsAt(Line other) {
    Frame that = other.frame;
    if (frame.hasFile()) {
      return frame.line() == that.line() && sharesFunction(other);
    }
    boolean named = !frame.symbol().isEmpty() && !frame.module().isEmpty();
    return frame.symbol().equals(that.symbol())
        && frame.module().equals(that.module())
        && ((frame.pc() ^ that.pc()) & (named ? WITHIN_PAGE : -1)) == 0;
  }

  /** Whether a line of another run with the same text lies in the same function. */
  boolean sharesFunction(Line other) {
    boolean sameName = function().equals(other.function());
    if (surroundings.isEmpty() || other.surroundings.isEmpty()) {
      return sameName || function().isEmpty() || other.function().isEmpty();
    }
    Surroundings own = surroundings.get();
    Surroundings theirs = other.surroundings.get();
    boolean sameBody =
        own.above().equals(theirs.above())
            && own.below().equals(theirs.below())
            && (own.above().any() || own.below().any());
    boolean onlyHeadingChanged = sameBody || (sameName && !function().isEmpty());
    return own.heading() == theirs.heading()
        || (own.unique() && theirs.unique() && onlyHeadingChanged);
  }
}
