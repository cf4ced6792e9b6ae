package offspan.datalog.slips;

import java.util.SortedSet;
import java.util.stream.Collectors;
import offspan.base.text.Spelling;
import offspan.datalog.syntax.Position;

/** Something in a rule that its author probably did not mean. */
public record Slip(Position at, String problem) {
  /** The problem, with its file, its line and a caret. */
  public String message() {
    return at.show(problem);
  }

  /** A symbol as a rule would spell it. */
  public static String quoted(String symbol) {
    return '"' + symbol.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }

  /** What to add about a symbol that is none of these: the nearest, or else a list of them. */
  public static String advice(String symbol, SortedSet<String> symbols, String beforeList) {
    String meant = Spelling.closest(symbol, symbols);
    if (meant != null) {
      return "did you mean " + quoted(meant) + "?";
    }
    int shown = 10;
    return symbols.stream()
        .limit(shown)
        .map(Slip::quoted)
        .collect(
            Collectors.joining(", ", beforeList + " ", symbols.size() > shown ? " and more" : ""));
  }
}
