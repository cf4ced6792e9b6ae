package offspan.datalog.syntax;

import java.nio.file.Path;
import offspan.base.OffspanException;

/** A place in a program: an offset into a file's text, counted in code points. */
public record Position(Path file, String text, int offset) {
  /** A fault at this place, shown with its line and a caret. */
  public OffspanException error(String problem) {
    return new OffspanException(show(problem));
  }

  /** A remark about this place, followed by its line and a caret. */
  public String show(String problem) {
    int index = index();
    int start = text.lastIndexOf('\n', index - 1) + 1;
    int end = text.indexOf('\n', index);
    String line = text.substring(start, end < 0 ? text.length() : end);
    String indent = text.substring(start, index).replaceAll("[^\t]", " ");
    String message = this + ":" + (indent.length() + 1) + ": " + problem;
    return printable(message + "\n  " + line + "\n  " + indent + "^");
  }

  /** The use, at this place, of something that only Soufflé evaluates. */
  public OffspanException unsupported(String feature) {
    return error(refusal(feature));
  }

  /** The words in which a feature is refused. */
  public static String refusal(String feature) {
    return "the embedded engine does not support " + feature + "; use --engine souffle";
  }

  /** Keeps text from a user's file from steering the terminal. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\t\n]]", "?");
  }

  @Override
  public String toString() {
    return file + ":" + (text.substring(0, index()).chars().filter(c -> c == '\n').count() + 1);
  }

  int index() {
    return text.offsetByCodePoints(0, offset);
  }
}
