package offspan.report.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import offspan.trace.symbols.FortranStatements;

/**
 * A source file as its statements, each under the heading of its function.
 *
 * <p>Comments, directives and bare braces are no statements. They are what the cure of a race adds
 * and removes, so they do not tell one line from another. The file is not parsed: where a heading
 * is missed, more lines share one, and fewer can be told apart.
 */
final class Outline {
  private static final Pattern FORTRAN_HEADING =
      Pattern.compile("(?i)^(?!\\s*end)[\\w\\s(),*=]*\\b(subroutine|function|program)\\s+\\w");
  private static final Pattern C_COMMENT_OR_LITERAL =
      Pattern.compile("//.*|(?s:/\\*.*?\\*/)|\"(?:[^\"\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\n]|\\\\.)'");
  private static final Pattern WORD = Pattern.compile("\\w");
  private static final Pattern BLANKS = Pattern.compile("\\s+");

  /** For each line from 0, a hash of its statement, or 0. */
  private final int[] statements;

  private final int[] headings;

  Outline(String file, List<String> lines) {
    boolean fortran = FortranStatements.isFortran(file);
    List<String> code = fortran ? fortranCode(file, lines) : codeOfC(lines);
    statements = code.stream().mapToInt(Outline::hash).toArray();
    headings = fortran ? fortranHeadings(code) : headingsOfC(code);
  }

  int heading(int line) {
    return headings[line - 1];
  }

  /** The nearest statements in the direction of {@code step}, and then 0 if the function ends. */
  List<Integer> neighbours(int line, int step, int most) {
    List<Integer> hashes = new ArrayList<>();
    for (int next = line + step; hashes.size() < most; next += step) {
      if (next < 1 || next > headings.length || heading(next) != heading(line)) {
        hashes.add(0);
        break;
      } else if (statements[next - 1] != 0 && statements[next - 1] != heading(line)) {
        hashes.add(statements[next - 1]);
      }
    }
    return hashes;
  }

  private static int hash(String code) {
    return WORD.matcher(code).find() ? BLANKS.matcher(code).replaceAll("").hashCode() : 0;
  }

  private static List<String> fortranCode(String file, List<String> lines) {
    Pattern comment =
        Pattern.compile((FortranStatements.isFixedForm(file) ? "^[cC*].*|" : "") + "^#.*|!.*");
    return lines.stream().map(line -> comment.matcher(line).replaceFirst("")).toList();
  }

  private static List<String> codeOfC(List<String> lines) {
    String code =
        C_COMMENT_OR_LITERAL
            .matcher(String.join("\n", lines))
            .replaceAll(
                match ->
                    match.group().replaceAll(match.group().startsWith("/") ? "[^\n]" : "\\W", ""));
    return (code + "\n")
        .lines()
        .map(line -> line.stripLeading().startsWith("#") ? "" : line)
        .toList();
  }

  private int[] fortranHeadings(List<String> code) {
    int[] found = new int[code.size()];
    int heading = 0;
    for (int index = 0; index < found.length; index++) {
      heading = FORTRAN_HEADING.matcher(code.get(index)).find() ? statements[index] : heading;
      found[index] = heading;
    }
    return found;
  }

  /** A function's brace follows a parenthesis, unlike that of a namespace or a class. */
  private int[] headingsOfC(List<String> code) {
    int[] found = new int[code.size()];
    int heading = 0;
    int depth = 0;
    for (int index = 0; index < found.length; index++) {
      found[index] = depth > 0 ? heading : 0;
      for (char letter : code.get(index).toCharArray()) {
        if (letter == '{' && (depth > 0 || heading != 0)) {
          depth++;
          found[index] = heading;
        } else if (letter == '}' && depth > 1) {
          depth--;
        } else if (letter == '}' || (letter == ';' && depth == 0)) {
          depth = 0;
          heading = 0;
        } else if (letter == '(' && heading == 0) {
          heading = statements[index];
        }
      }
    }
    return found;
  }
}
