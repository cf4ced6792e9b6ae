package offspan.record.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One line of a function's body, which may also be a label or the rest of a long instruction. Edits
 * change what it prints, and never what it says about the original.
 */
final class Instruction {
  private static final Pattern HEAD =
      Pattern.compile("  (?:(%\"[^\"]*\"|%\\S+) = )?(?:(?:tail|musttail|notail) )?([a-z_]+) ?");

  /** A local name, or else a string, in which nothing is a name. */
  private static final Pattern LOCAL = Pattern.compile("%\"[^\"]*\"|%[-\\w$.]+|\"[^\"]*\"");

  private static final Pattern CALLEE = Pattern.compile("[@%](\"[^\"]*\"|[-\\w$.]+)\\(");
  private static final Pattern LOCATION = Pattern.compile(", !dbg !(\\d+)");

  private final String text;
  private final String result;
  private final String opcode;
  private final String operands;
  private String preceding = "";
  private String printed;

  Instruction(String text) {
    Matcher head = HEAD.matcher(text);
    boolean proper = head.lookingAt();
    int metadata = text.indexOf(", !");
    this.text = text;
    this.result = proper && head.group(1) != null ? head.group(1) : "";
    this.opcode = proper ? head.group(2) : "";
    this.operands =
        text.substring(proper ? head.end() : 0, metadata < 0 ? text.length() : metadata);
    this.printed = text;
  }

  /** The name that this defines, with its {@code %}, or nothing. */
  String result() {
    return result;
  }

  String opcode() {
    return opcode;
  }

  /** What stands between the opcode and the metadata. */
  String operands() {
    return operands;
  }

  /** The local names among the operands. Those of types and blocks are among them. */
  List<String> names() {
    return LOCAL
        .matcher(operands)
        .results()
        .map(MatchResult::group)
        .filter(name -> name.startsWith("%"))
        .toList();
  }

  /** The name of the block that starts here, or nothing. */
  String label() {
    int colon = text.indexOf(':');
    return text.startsWith(" ") || colon < 0 ? "" : text.substring(0, colon);
  }

  boolean isCall() {
    return opcode.equals("call") || opcode.equals("invoke");
  }

  /** The name of the function that this calls, or nothing. */
  String callee() {
    Matcher callee = CALLEE.matcher(operands);
    return isCall() && callee.find() ? callee.group(1) : "";
  }

  /** Whether this only tells a debugger where a variable is. */
  boolean isDebugRecord() {
    return text.startsWith("    #dbg_") || callee().startsWith("llvm.dbg.");
  }

  /** The number of the metadata node that holds the source location. */
  Optional<Integer> location() {
    Matcher location = LOCATION.matcher(text);
    return location.find() ? Optional.of(Integer.valueOf(location.group(1))) : Optional.empty();
  }

  void insertBefore(String instruction, Optional<Integer> location) {
    preceding += line(instruction, location) + "\n";
  }

  void insertAfter(String instruction, Optional<Integer> location) {
    printed += "\n" + line(instruction, location);
  }

  void remove() {
    printed = "";
  }

  /** Changes the local names in this instruction. */
  void rename(UnaryOperator<String> names) {
    printed = withNames(printed, names);
  }

  static String withNames(String text, UnaryOperator<String> names) {
    return LOCAL
        .matcher(text)
        .replaceAll(name -> Matcher.quoteReplacement(names.apply(name.group())));
  }

  /** Splits at a separator that is outside all brackets and strings. */
  static List<String> split(String text, char separator) {
    List<String> parts = new ArrayList<>();
    boolean quoted = false;
    int depth = 0;
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"') {
        quoted = !quoted;
      } else if (!quoted && "([{<".indexOf(c) >= 0) {
        depth++;
      } else if (!quoted && ")]}>".indexOf(c) >= 0) {
        depth--;
      } else if (!quoted && depth == 0 && c == separator) {
        parts.add(text.substring(start, i).trim());
        start = i + 1;
      }
    }
    parts.add(text.substring(start).trim());
    return parts;
  }

  private static String line(String instruction, Optional<Integer> location) {
    return "  " + instruction + location.map(node -> ", !dbg !" + node).orElse("");
  }

  @Override
  public String toString() {
    return preceding + printed;
  }
}
