package offspan.trace.symbols;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** An entry of DWARF as llvm-dwarfdump prints it. Tags and attributes lack their prefixes. */
final class DebugEntry {
  final String tag;
  final @Nullable DebugEntry parent;
  final List<DebugEntry> children = new ArrayList<>();

  /** The text of each, without the parentheses around it. */
  final Map<String, String> attributes = new HashMap<>(4);

  /** The entries of its compilation unit, by their offsets. */
  private final Map<Long, DebugEntry> unit;

  /** Adds an entry to the tree of its parent. One without a parent starts a unit. */
  DebugEntry(long offset, String tag, @Nullable DebugEntry parent) {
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
    String quoted = declaring("name").text("name");
    return quoted.length() < 2 ? "" : quoted.substring(1, quoted.length() - 1);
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
