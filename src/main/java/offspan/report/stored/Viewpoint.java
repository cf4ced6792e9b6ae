package offspan.report.stored;

import java.util.List;
import java.util.regex.Pattern;
import offspan.report.Frame;
import offspan.trace.Declarations;
import offspan.trace.symbols.SourceText;

/**
 * Where the program stood when it used some memory. That settles which name the memory had.
 *
 * @param segment the earliest that is concerned
 * @param last the latest
 * @param frames the calls that lead there, through forks and creations of tasks
 * @param code the text of the lines that use the memory, as far as it is unchanged
 */
record Viewpoint(int segment, int last, List<Frame> frames, String code) {
  static Viewpoint of(int one, int other, List<Frame> frames, List<Frame> places, SourceText text) {
    StringBuilder code = new StringBuilder();
    for (Frame place : places) {
      if (text.checksum(place.file(), place.line()) == place.checksum()) {
        code.append(text.statementText(place.file(), place.line())).append('\n');
      }
    }
    return new Viewpoint(Math.min(one, other), Math.max(one, other), frames, code.toString());
  }

  boolean within(Declarations.Range instructions) {
    return frames.stream().anyMatch(frame -> instructions.holds(frame.pc()));
  }

  boolean casts(String pointer) {
    return Pattern.compile("\\*\\s*(\\)|>\\s*\\()\\s*" + Pattern.quote(pointer) + "\\s*\\)")
        .matcher(code)
        .find();
  }

  boolean mentions(Declarations.Source variable) {
    return Pattern.compile(
            "(?<![\\w.%])" + Pattern.quote(variable.name()) + "(?!\\w)",
            variable.fortran() ? Pattern.CASE_INSENSITIVE : 0)
        .matcher(code)
        .find();
  }
}
