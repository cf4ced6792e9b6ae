package offspan.trace.symbols;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import offspan.trace.Declarations.Range;
import org.jspecify.annotations.Nullable;

/** An entry of DWARF as llvm-dwarfdump prints it. Tags and attributes lack their prefixes. */
final class DebugEntry {
  private static final Pattern RANGE =
      Pattern.compile("\\[(0x\\p{XDigit}{1,16}), (0x\\p{XDigit}{1,16})\\)");

  final long offset;
  final String tag;
  final @Nullable DebugEntry parent;
  final List<DebugEntry> children = new ArrayList<>();

  /** The text of each, without the parentheses around it. */
  final Map<String, String> attributes = new HashMap<>(4);

  /** The entries of its compilation unit, by their offsets. */
  private final Map<Long, DebugEntry> unit;

  /** Adds an entry to the tree of its parent. One without a parent starts a unit. */
  DebugEntry(long offset, String tag, @Nullable DebugEntry parent) {
    this.offset = offset;
    this.tag = tag;
    this.parent = parent;
    unit = parent == null ? new HashMap<>() : parent.unit;
    unit.put(offset, this);
    if (parent != null) {
      parent.children.add(this);
    }
  }

  /** An attribute of its own, or else empty. */
  String text(String attribute) {
    return attributes.getOrDefault(attribute, "");
  }

  /** An attribute that is a constant. */
  OptionalLong number(String attribute) {
    return parse(text(attribute));
  }

  /**
   * A bound of an array, if it is a constant. A reference to a variable is printed much like one.
   */
  OptionalLong bound(String attribute) {
    DebugEntry target = text(attribute).matches("0x\\p{XDigit}{8}") ? target(attribute) : null;
    return target != null && target.tag.matches("variable|formal_parameter|member")
        ? OptionalLong.empty()
        : number(attribute);
  }

  /** The entry that an attribute refers to, if that lies in the same unit. */
  @Nullable DebugEntry target(String attribute) {
    String text = text(attribute);
    int space = text.indexOf(' ');
    OptionalLong offset = parse(space < 0 ? text : text.substring(0, space));
    return offset.isPresent() ? unit.get(offset.getAsLong()) : null;
  }

  /** The entry that has an attribute: this one, or the declaration that it completes. */
  DebugEntry declaring(String attribute) {
    DebugEntry entry = this;
    for (String link : List.of("abstract_origin", "specification")) {
      DebugEntry next = entry.attributes.containsKey(attribute) ? null : entry.target(link);
      entry = next == null ? entry : next;
    }
    return entry;
  }

  /** Its name, or else empty. */
  String name() {
    return declaring("name").string("name");
  }

  /** An attribute that is a string, or else empty. */
  String string(String attribute) {
    String quoted = text(attribute);
    return quoted.length() < 2 ? "" : quoted.substring(1, quoted.length() - 1);
  }

  /**
   * The instructions of a unit, function or block. The linker moves those that it discards to 0.
   */
  List<Range> instructions() {
    List<Range> ranges = new ArrayList<>(listed("ranges").keySet());
    ranges.add(new Range(number("low_pc").orElse(0), number("high_pc").orElse(0)));
    ranges.removeIf(range -> range.low() <= 0 || range.high() <= range.low());
    return ranges;
  }

  /** The ranges of instructions in an attribute that is a list, each with the text after it. */
  Map<Range, String> listed(String attribute) {
    Map<Range, String> items = new LinkedHashMap<>();
    String text = text(attribute);
    List<MatchResult> ranges = RANGE.matcher(text).results().toList();
    for (int index = 0; index < ranges.size(); index++) {
      MatchResult range = ranges.get(index);
      int end = index + 1 < ranges.size() ? ranges.get(index + 1).start() : text.length();
      items.put(
          new Range(parse(range.group(1)).orElse(0), parse(range.group(2)).orElse(0)),
          text.substring(range.end(), end).replaceFirst("^: ", ""));
    }
    return items;
  }

  @Nullable DebugEntry type() {
    return declaring("type").target("type");
  }

  List<DebugEntry> children(String withTag) {
    return children.stream().filter(child -> child.tag.equals(withTag)).toList();
  }

  static OptionalLong parse(String text) {
    if (text.isEmpty() || text.startsWith("DW_")) {
      return OptionalLong.empty();
    }
    try {
      return OptionalLong.of(
          text.startsWith("0x")
              ? Long.parseUnsignedLong(text.substring(2), 16)
              : Long.parseLong(text));
    } catch (NumberFormatException e) {
      return OptionalLong.empty();
    }
  }
}
