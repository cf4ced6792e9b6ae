package offspan.trace.symbols;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import offspan.trace.Code.Global;
import offspan.trace.DataType;
import offspan.trace.Declarations;
import offspan.trace.Declarations.Variable;

/** Finds the types of a module's variables, and their names in the source, with llvm-dwarfdump. */
public final class DeclarationReader {
  /** Characters of the tool's output, about two megabytes of {@code .debug_info}. */
  private static final long BUDGET = 64 << 20;

  private static final Pattern STATIC = Pattern.compile("DW_OP_addr(x?) (0x\\p{XDigit}{1,16})");
  private static final Pattern IN_FRAME = Pattern.compile("DW_OP_fbreg \\+?(-?\\d{1,18})");
  private static final Pattern RANGE = Pattern.compile("\\[(0x\\p{XDigit}+), (0x\\p{XDigit}+)\\)");

  /** Before version 20, flang leaves out lower bounds, and calls each derived type an integer. */
  private static final Pattern UNRELIABLE = Pattern.compile("flang[-\\w]* version 1\\d\\.");

  private final NavigableMap<Long, Global> globals = new TreeMap<>();
  private final NavigableSet<Long> functions;
  private final List<DataType> types = new ArrayList<>();
  private final Set<Variable> variables = new LinkedHashSet<>();

  /** Variables whose place is still an offset in {@code .debug_addr}, which is printed last. */
  private final List<Variable> indexed = new ArrayList<>();

  private DeclarationReader(List<Global> globals, Collection<Long> functions) {
    globals.forEach(global -> this.globals.put(global.address(), global));
    this.functions = new TreeSet<>(functions);
  }

  /**
   * The variables that lie within some {@code globals}, and in the frames of the functions around
   * some addresses. There are none without the tool.
   */
  public static Declarations read(Path module, List<Global> globals, Collection<Long> functions) {
    Optional<Path> tool = DwarfDump.findTool();
    if (tool.isEmpty()) {
      return Declarations.NONE;
    }
    DeclarationReader reader = new DeclarationReader(globals, functions);
    Map<Long, Long> addresses = DwarfDump.read(tool.get(), module, BUDGET, reader::readUnit);
    for (Variable each : reader.indexed) {
      long address = addresses.getOrDefault(each.place(), 0L);
      if (reader.isGlobal(address)) {
        reader.variables.add(new Variable(0, each.scope(), each.name(), address, each.type()));
      }
    }
    return new Declarations(List.copyOf(reader.types), List.copyOf(reader.variables));
  }

  private void readUnit(DebugEntry unit) {
    if (!UNRELIABLE.matcher(unit.text("producer")).find()) {
      visit(unit, List.of(), new UnitTypes(unit, types), unit.number("addr_base").orElse(0));
    }
  }

  /** The function around the entry holds {@code pcs} of the addresses that were asked for. */
  private void visit(DebugEntry entry, List<Long> pcs, UnitTypes unitTypes, long addressBase) {
    List<Long> inner = entry.tag.equals("subprogram") ? addressesIn(entry) : pcs;
    for (DebugEntry child : entry.children) {
      if (!child.tag.equals("variable") && !child.tag.equals("formal_parameter")) {
        visit(child, inner, unitTypes, addressBase);
      } else if (!child.text("location").isEmpty() && !child.name().isEmpty()) {
        declare(child, inner, unitTypes, addressBase);
      }
    }
  }

  private void declare(DebugEntry entry, List<Long> pcs, UnitTypes unitTypes, long addressBase) {
    Matcher fixed = STATIC.matcher(entry.text("location"));
    Matcher inFrame = IN_FRAME.matcher(entry.text("location"));
    String scope = scopeOf(entry);
    if (fixed.matches()) {
      long operand = DebugEntry.parse(fixed.group(2)).orElse(0);
      if (!fixed.group(1).isEmpty()) {
        long offset = addressBase + operand * Long.BYTES;
        indexed.add(new Variable(0, scope, entry.name(), offset, unitTypes.add(entry.type())));
      } else if (isGlobal(operand)) {
        variables.add(new Variable(0, scope, entry.name(), operand, unitTypes.add(entry.type())));
      }
    } else if (inFrame.matches()) {
      long offset = Long.parseLong(inFrame.group(1));
      for (long pc : pcs) {
        variables.add(new Variable(pc, scope, entry.name(), offset, unitTypes.add(entry.type())));
      }
    }
  }

  private boolean isGlobal(long address) {
    Map.Entry<Long, Global> below = globals.floorEntry(address);
    return below != null && address - below.getKey() < below.getValue().size();
  }

  private List<Long> addressesIn(DebugEntry function) {
    List<Long> found = new ArrayList<>();
    addBetween(function.number("low_pc"), function.number("high_pc"), found);
    for (Matcher range = RANGE.matcher(function.text("ranges")); range.find(); ) {
      addBetween(DebugEntry.parse(range.group(1)), DebugEntry.parse(range.group(2)), found);
    }
    return found;
  }

  /** The linker moves the functions that it discards to address 0. */
  private void addBetween(OptionalLong low, OptionalLong high, List<Long> found) {
    if (low.orElse(0) > 0 && high.orElse(0) > low.getAsLong()) {
      found.addAll(functions.subSet(low.getAsLong(), high.getAsLong()));
    }
  }

  /** The name of the innermost function, class, module or namespace around a declaration. */
  private static String scopeOf(DebugEntry variable) {
    DebugEntry declaration = Objects.requireNonNullElse(variable.target("specification"), variable);
    for (DebugEntry scope = declaration.parent;
        scope != null && scope.parent != null;
        scope = scope.parent) {
      if (!scope.name().isEmpty()) {
        return scope.name();
      }
    }
    return "";
  }
}
