package offspan.datalog.syntax;

import java.nio.file.Path;
import offspan.base.io.TextInput;
import offspan.datalog.grammar.DatalogLexer;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;

/** Reads the text of a rule file, in which only comments may be other than Unicode. */
public final class ProgramText {
  private static final int REPLACEMENT = 0xFFFD;

  private ProgramText() {}

  /** The text, with the replacement character for each byte of a comment that is no character. */
  public static String read(Path file) {
    String marked;
    try (TextInput input = TextInput.openCommented(file)) {
      marked = input.readRest();
    }
    if (marked.codePoints().noneMatch(c -> c == TextInput.BAD_BYTE)) {
      return marked;
    }
    int[] points = marked.codePoints().toArray();
    int[] replaced =
        marked.codePoints().map(c -> c == TextInput.BAD_BYTE ? REPLACEMENT : c).toArray();
    String text = new String(replaced, 0, replaced.length);
    for (Token token : new DatalogLexer(CharStreams.fromString(text)).getAllTokens()) {
      for (int offset = token.getStartIndex(); offset <= token.getStopIndex(); offset++) {
        if (points[offset] == TextInput.BAD_BYTE && token.getType() != DatalogLexer.DOC_COMMENT) {
          throw new Position(file, text, offset).error(TextInput.NOT_UTF_8);
        }
      }
    }
    return text;
  }
}
