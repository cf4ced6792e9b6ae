package offspan.report.wording;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import offspan.base.text.Terminal;
import offspan.report.Frame;
import offspan.trace.symbols.FortranStatements;
import offspan.trace.symbols.SourceText;

/** Shows source lines, as long as they still are what ran. */
public final class Excerpts {
  /** A line that is safe to print, cut at the tokens that columns point to. */
  public record Line(int number, List<Piece> pieces) {
    public String text() {
      return pieces.stream().map(Piece::text).collect(Collectors.joining());
    }
  }

  /** A stretch of a line, marked if it is the token of an access. */
  public record Piece(String text, boolean marked) {}

  private static final Pattern TOKEN =
      Pattern.compile("[\\p{L}\\p{M}\\p{N}_]+|[-+*/%&|^<>=]{1,3}|.|");

  private static final int MOST_CONTINUATIONS = 8;
  private static final int MARGIN = 160;
  private static final Piece ELLIPSIS = new Piece("...", false);

  private final SourceText sources = new SourceText();

  /**
   * The one line of some frames, with so many before and after it; none if it is missing or has
   * changed. A continued Fortran statement is shown from its start.
   */
  public List<Line> around(List<Frame> frames, int context) {
    Frame frame = frames.get(0);
    List<Line> lines = new ArrayList<>();
    if (frames.stream().allMatch(this::unchanged)) {
      List<Integer> statement = sources.statement(frame.file(), frame.line());
      int first = Math.max(statement.get(0), frame.line() - MOST_CONTINUATIONS);
      for (int each = first - context; each <= frame.line() + context; each++) {
        int number = each;
        List<Frame> marked = statement.contains(number) ? frames : List.of();
        sources
            .line(frame.file(), number)
            .ifPresent(text -> lines.add(new Line(number, cut(text, marks(text, marked)))));
      }
    }
    return lines;
  }

  /** A frame's column in UTF-16 code units, from 1, if it has one and its line can be shown. */
  public OptionalInt utf16Column(Frame frame) {
    OptionalInt index = unchanged(frame) ? index(frame) : OptionalInt.empty();
    return index.isPresent() ? OptionalInt.of(index.getAsInt() + 1) : index;
  }

  private boolean unchanged(Frame frame) {
    long now = sources.checksum(frame.file(), frame.line());
    return now != SourceText.UNKNOWN
        && (frame.checksum() == SourceText.UNKNOWN || frame.checksum() == now);
  }

  private OptionalInt index(Frame frame) {
    return sources.index(frame.file(), frame.line(), frame.column());
  }

  /** The tokens at the frames' columns. Where none has a column, that is all of the code. */
  private BitSet marks(String text, List<Frame> frames) {
    BitSet marks = new BitSet();
    for (Frame frame : frames) {
      // gfortran's column is where a statement ends, with its comment, and not where the access is.
      if (FortranStatements.isFortran(frame.file())) {
        continue;
      }
      Matcher token = TOKEN.matcher(text).region(index(frame).orElse(text.length()), text.length());
      if (token.lookingAt()) {
        marks.set(token.start(), token.end());
      }
    }
    if (marks.isEmpty() && !frames.isEmpty() && !text.isBlank()) {
      marks.set(text.length() - text.stripLeading().length(), text.stripTrailing().length());
    }
    return marks;
  }

  /** Of a very long line, only the part around the first mark is kept. */
  private static List<Piece> cut(String text, BitSet marks) {
    int first = Math.max(0, marks.nextSetBit(0));
    int start = boundary(text, first - MARGIN);
    int limit = boundary(text, first + 2 * MARGIN);
    List<Piece> pieces = new ArrayList<>();
    if (start > 0) {
      pieces.add(ELLIPSIS);
    }
    while (start < limit) {
      int next = marks.get(start) ? marks.nextClearBit(start) : marks.nextSetBit(start);
      int end = next < 0 ? limit : Math.min(limit, next);
      String piece = text.substring(start, end).replace("\t", "    ");
      pieces.add(new Piece(Terminal.printable(piece), marks.get(start)));
      start = end;
    }
    if (limit < text.length()) {
      pieces.add(ELLIPSIS);
    }
    return pieces;
  }

  /** The nearest index that lies within the text, and not within a character. */
  private static int boundary(String text, int index) {
    int within = Math.max(0, Math.min(text.length(), index));
    return within < text.length() && Character.isLowSurrogate(text.charAt(within))
        ? within - 1
        : within;
  }
}
