package offspan.trace.symbols;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import offspan.base.OffspanException;
import offspan.base.process.Subprocess;
import org.jspecify.annotations.Nullable;

/** Runs llvm-dwarfdump on a module, and reads what it prints, a compilation unit at a time. */
final class DwarfDump {
  private static final String TOOL = "llvm-dwarfdump";
  private static final String TAG = "DW_TAG_";
  private static final String ATTRIBUTE = "DW_AT_";
  private static final int TABLE_HEADER_BYTES = 8;

  private static final Set<String> WANTED =
      Set.of(
          """
          abstract_origin addr_base bit_size byte_size count data_bit_offset data_location
          const_value data_member_location decl_file decl_line declaration frame_base high_pc
          language location low_pc lower_bound main_subprogram name
          producer ranges specification type upper_bound
          """
              .split("\\s+"));

  private final Consumer<DebugEntry> units;
  private final Map<Long, Long> addresses = new HashMap<>();

  /** The entries whose children may follow, outermost first, and how far each is indented. */
  private final List<DebugEntry> open = new ArrayList<>();

  private final List<Integer> indents = new ArrayList<>();
  private @Nullable String unfinished;
  private final StringBuilder value = new StringBuilder();
  private boolean inAddresses;
  private long addressOffset;

  private DwarfDump(Consumer<DebugEntry> units) {
    this.units = units;
  }

  static Optional<Path> findTool() {
    return Subprocess.findTool(TOOL);
  }

  /**
   * Hands on the units that end within the first {@code budget} characters, and of the later ones
   * those that are {@code needed}, to judge by their root alone.
   *
   * @return the addresses of {@code .debug_addr}, by their offsets in it
   */
  static Map<Long, Long> read(
      Path tool,
      Path module,
      long budget,
      Predicate<DebugEntry> needed,
      Consumer<DebugEntry> units) {
    String program = tool.toString();
    String file = module.toAbsolutePath().toString();
    Set<Long> done = new HashSet<>();
    DwarfDump whole = new DwarfDump(units.andThen(unit -> done.add(unit.offset)));
    if (whole.run(budget, program, "--debug-info", "--debug-addr", file)) {
      return whole.addresses;
    }
    List<DebugEntry> roots = new ArrayList<>();
    DwarfDump outline = new DwarfDump(roots::add);
    outline.run(Long.MAX_VALUE, program, "--debug-info", "--recurse-depth=0", "--debug-addr", file);
    for (DebugEntry root : roots) {
      if (!done.contains(root.offset) && needed.test(root)) {
        new DwarfDump(units)
            .run(Long.MAX_VALUE, program, "--debug-info=" + root.offset, "--show-children", file);
      }
    }
    return outline.addresses;
  }

  /** Says whether the budget sufficed. */
  private boolean run(long budget, String... words) {
    ProcessBuilder command = new ProcessBuilder(words);
    Symbolizer.isolate(command);
    try {
      Process process = command.redirectError(ProcessBuilder.Redirect.DISCARD).start();
      try (BufferedReader in =
          new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8), 1 << 16)) {
        long left = budget;
        for (String line = in.readLine(); line != null; line = in.readLine()) {
          left -= line.length() + 1;
          if (left < 0) {
            return false;
          }
          accept(line);
        }
        endUnit();
        return true;
      } finally {
        process.destroyForcibly();
      }
    } catch (IOException e) {
      throw OffspanException.io("run", Path.of(words[0]), e);
    }
  }

  private void accept(String line) {
    if (line.startsWith(".debug_")) {
      inAddresses = line.startsWith(".debug_addr");
    } else if (inAddresses) {
      address(line);
    } else if (line.startsWith("0x")) {
      entry(line);
    } else if (!open.isEmpty()) {
      attribute(line.strip());
    }
  }

  private void address(String line) {
    if (line.contains("Address table header")) {
      addressOffset += TABLE_HEADER_BYTES;
    } else if (line.startsWith("0x")) {
      DebugEntry.parse(line).ifPresent(address -> addresses.put(addressOffset, address));
      addressOffset += (line.length() - 2) / 2;
    }
  }

  /** Such as "0x0000002f: DW_TAG_variable", where more space stands for a deeper entry. */
  private void entry(String line) {
    endAttribute();
    int colon = line.indexOf(':');
    int indent = line.indexOf(TAG);
    if (colon < 0 || indent < colon) {
      return;
    }
    if (!indents.isEmpty() && indent <= indents.get(0)) {
      endUnit();
    }
    while (!indents.isEmpty() && indents.get(indents.size() - 1) >= indent) {
      indents.remove(indents.size() - 1);
      open.remove(open.size() - 1);
    }
    open.add(
        new DebugEntry(
            DebugEntry.parse(line.substring(0, colon)).orElse(0),
            line.substring(indent + TAG.length()).strip(),
            open.isEmpty() ? null : open.get(open.size() - 1)));
    indents.add(indent);
  }

  /** Such as "DW_AT_name (value)". A list of ranges or locations goes on in further lines. */
  private void attribute(String line) {
    int tab = line.indexOf('\t');
    if (line.startsWith(ATTRIBUTE) && tab > 0) {
      endAttribute();
      String name = line.substring(ATTRIBUTE.length(), tab);
      if (WANTED.contains(name)) {
        unfinished = name.intern();
        value.append(line, tab + 1, line.length());
      }
    } else if (unfinished != null) {
      value.append(line);
    }
  }

  private void endAttribute() {
    if (unfinished != null && value.length() >= 2) {
      open.get(open.size() - 1).attributes.put(unfinished, value.substring(1, value.length() - 1));
    }
    unfinished = null;
    value.setLength(0);
  }

  private void endUnit() {
    endAttribute();
    if (!open.isEmpty()) {
      units.accept(open.get(0));
    }
    open.clear();
    indents.clear();
  }
}
