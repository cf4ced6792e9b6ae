package offspan.record.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file of IR: its functions, and the lines around them, which are kept as they are. */
final class IrModule {
  private static final Pattern NODE = Pattern.compile("!(\\d+) = ");
  private static final Pattern GROUP = Pattern.compile(" #\\d+");
  private static final Pattern DECLARED = Pattern.compile("@[-\\w$.]+");

  /** Bodies and lines, in the order in which they are printed. */
  private final List<Object> parts = new ArrayList<>();

  private final List<Body> bodies = new ArrayList<>();
  private final Map<Integer, String> nodes = new HashMap<>();
  private final Map<String, String> namedNodes = new HashMap<>();
  private final Set<String> sanitizedGroups = new HashSet<>();
  private final Set<String> declared = new HashSet<>();
  private int nextNode;
  private int nextName;

  IrModule(String text) {
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line.startsWith("define ")) {
        int length = lines.subList(i, lines.size()).indexOf("}");
        if (length < 0) {
          throw new UnknownIrException("a function has no end");
        }
        Body body = new Body(line, lines.subList(i + 1, i + length));
        bodies.add(body);
        parts.add(body);
        i += length;
      } else {
        append(line);
      }
    }
  }

  List<Body> bodies() {
    return bodies;
  }

  /** Whether the function is to be instrumented, which the programmer may have ruled out. */
  boolean isSanitized(Body body) {
    return GROUP
        .matcher(body.header())
        .results()
        .anyMatch(group -> sanitizedGroups.contains(group.group()));
  }

  /** Adds a line such as {@code declare void @f()}, unless that name is declared already. */
  void declare(String declaration) {
    if (declared.add(first(DECLARED, declaration))) {
      append(declaration);
    }
  }

  /** A name for a new local value. */
  String freshName() {
    return "%offspan." + nextName++;
  }

  /** The text of a numbered metadata node, or nothing. */
  String node(int number) {
    return nodes.getOrDefault(number, "");
  }

  /** The text of a named metadata node, or nothing. */
  String node(String name) {
    return namedNodes.getOrDefault(name, "");
  }

  /** Adds a metadata node and returns its number. */
  int addNode(String text) {
    int number = nextNode;
    append("!" + number + " = " + text);
    return number;
  }

  void append(String line) {
    parts.add(line);
    Matcher node = NODE.matcher(line);
    if (node.lookingAt()) {
      int number = Integer.parseInt(node.group(1));
      nodes.put(number, line.substring(node.end()));
      nextNode = Math.max(nextNode, number + 1);
    } else if (line.startsWith("!") && line.contains(" = ")) {
      int equals = line.indexOf(" = ");
      namedNodes.put(line.substring(1, equals), line.substring(equals + 3));
    } else if (line.startsWith("attributes ") && line.contains(" sanitize_thread ")) {
      sanitizedGroups.add(first(GROUP, line));
    } else if (line.startsWith("declare ")) {
      declared.add(first(DECLARED, line));
    }
  }

  private static String first(Pattern pattern, String text) {
    Matcher match = pattern.matcher(text);
    return match.find() ? match.group() : "";
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    parts.forEach(part -> text.append(part).append('\n'));
    return text.toString();
  }
}
