package offspan.trace.symbols;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import offspan.trace.Code.Global;
import offspan.trace.DataType;
import offspan.trace.Declarations;
import offspan.trace.Declarations.Range;
import offspan.trace.Declarations.Source;
import offspan.trace.Declarations.Variable;
import offspan.trace.Storage;

/**
 * Finds a module's variables, with their types and their names in the source, with llvm-dwarfdump.
 */
public final class DeclarationReader {
  /** Characters of the tool's output, about two megabytes of {@code .debug_info}. */
  private static final long BUDGET = 64 << 20;

  private static final Pattern STATIC = Pattern.compile("DW_OP_addr(x?) (0x\\p{XDigit}{1,16})");

  /** Before version 20, flang leaves out lower bounds, and calls each derived type an integer. */
  private static final Pattern UNRELIABLE = Pattern.compile("flang[-\\w]* version 1\\d\\.");

  /** Leaves out the compilers' own variables, such as {@code .omp.lb} and {@code vla.2}. */
  private static final Pattern NAME = Pattern.compile("[^.]+");

  private final NavigableMap<Long, Global> globals = new TreeMap<>();
  private final NavigableSet<Long> functions;
  private final List<DataType> types = new ArrayList<>();
  private final Set<Variable> variables = new LinkedHashSet<>();
  private final Sources sources = new Sources();

  /** Variables whose place is still an offset in {@code .debug_addr}, which is printed last. */
  private final List<Variable> indexed = new ArrayList<>();

  /** Saved variables for which gfortran gives the initial value and no place, by their names. */
  private final Map<String, List<Variable>> unplaced = new HashMap<>();

  private DeclarationReader(List<Global> globals, Collection<Long> functions) {
    globals.forEach(global -> this.globals.put(global.address(), global));
    this.functions = new TreeSet<>(functions);
  }

  /**
   * The variables that lie within some {@code globals}, and in the frames of the functions around
   * some addresses. There are none without the tool. Of a large module, only the first units and
   * those with such functions are read.
   */
  public static Declarations read(Path module, List<Global> globals, Collection<Long> functions) {
    return read(module, globals, functions, BUDGET);
  }

  static Declarations read(
      Path module, List<Global> globals, Collection<Long> functions, long budget) {
    Optional<Path> tool = DwarfDump.findTool();
    if (tool.isEmpty()) {
      return Declarations.NONE;
    }
    DeclarationReader reader = new DeclarationReader(globals, functions);
    Map<Long, Long> addresses =
        DwarfDump.read(
            tool.get(),
            module,
            budget,
            root -> !reader.addressesIn(root).isEmpty(),
            root -> reader.new Unit(root).visit(root, List.of()));
    reader.indexed.forEach(each -> reader.place(each, addresses.getOrDefault(each.place(), 0L)));
    reader.placeBySymbols();
    return new Declarations(List.copyOf(reader.types), List.copyOf(reader.variables));
  }

  /** Reads one compilation unit. */
  private final class Unit {
    private final DebugEntry root;
    private final UnitTypes unitTypes;
    private final boolean typed;
    private final FrameSlots slots;

    Unit(DebugEntry root) {
      this.root = root;
      unitTypes = new UnitTypes(root, types);
      typed = !UNRELIABLE.matcher(root.text("producer")).find();
      slots = new FrameSlots(root);
    }

    /** The function around the entry holds {@code pcs} of the addresses that were asked for. */
    void visit(DebugEntry entry, List<Long> pcs) {
      List<Long> inner = entry.tag.equals("subprogram") ? addressesIn(entry) : pcs;
      for (DebugEntry child : entry.children) {
        if (!child.tag.equals("variable") && !child.tag.equals("formal_parameter")) {
          visit(child, inner);
        } else if (NAME.matcher(Sources.nameOf(child)).matches()) {
          declareStatic(child);
          if (!inner.isEmpty()) {
            declareLocal(child, inner);
          }
        }
      }
    }

    private void declareStatic(DebugEntry entry) {
      Matcher fixed = STATIC.matcher(entry.text("location"));
      if (fixed.matches()) {
        long operand = DebugEntry.parse(fixed.group(2)).orElse(0);
        if (!fixed.group(1).isEmpty()) {
          indexed.add(staticAt(entry, root.number("addr_base").orElse(0) + operand * Long.BYTES));
        } else if (globalAt(operand).isPresent()) {
          place(staticAt(entry, operand), operand);
        }
      } else if (Sources.isFortran(root) && !entry.text("const_value").isEmpty()) {
        unplaced.computeIfAbsent(entry.name(), unused -> new ArrayList<>()).add(staticAt(entry, 0));
      }
    }

    private Variable staticAt(DebugEntry entry, long place) {
      int type = typed ? unitTypes.add(entry.type()) : 0;
      return new Variable(0, sources.ofStatic(entry, root), place, type, sizeOf(type), Range.NONE);
    }

    private void declareLocal(DebugEntry entry, List<Long> pcs) {
      for (FrameSlots.Slot slot : slots.of(entry)) {
        boolean indirect = slot.storage() == Storage.INDIRECT;
        if (indirect && !typed) {
          continue;
        }
        int type =
            !typed
                ? 0
                : indirect ? unitTypes.addReference(entry.type()) : unitTypes.add(entry.type());
        long size = typed ? sizeOf(type) : unitTypes.sizeOf(entry.type());
        Source source = Sources.of(entry, root, slot.storage());
        pcs.forEach(
            pc ->
                variables.add(new Variable(pc, source, slot.offset(), type, size, slot.inScope())));
      }
    }
  }

  private long sizeOf(int type) {
    return type == 0 ? 0 : types.get(type - 1).size();
  }

  /**
   * A variable of unknown size takes that of a symbol that starts with it, unless it shares that.
   */
  private void place(Variable variable, long address) {
    globalAt(address)
        .ifPresent(
            global -> {
              boolean alone =
                  global.address() == address && variable.source().storage() != Storage.COMMON;
              long size = variable.size() == 0 && alone ? global.size() : variable.size();
              variables.add(
                  new Variable(0, variable.source(), address, variable.type(), size, Range.NONE));
            });
  }

  /**
   * The symbol of {@code k} is {@code k.1} or the like. It is certain only if there is no other.
   */
  private void placeBySymbols() {
    Set<Long> taken =
        variables.stream()
            .filter(each -> each.pc() == 0)
            .map(Variable::place)
            .collect(Collectors.toSet());
    Map<String, List<Global>> symbols =
        globals.values().stream()
            .filter(
                global -> !taken.contains(global.address()) && global.name().matches(".+\\.\\d+"))
            .collect(
                Collectors.groupingBy(
                    global -> global.name().substring(0, global.name().lastIndexOf('.'))));
    unplaced.forEach(
        (name, declared) -> {
          List<Global> found = symbols.getOrDefault(name, List.of());
          if (declared.size() == 1
              && found.size() == 1
              && found.get(0).size() == declared.get(0).size()) {
            place(declared.get(0), found.get(0).address());
          }
        });
  }

  private Optional<Global> globalAt(long address) {
    return Optional.ofNullable(globals.floorEntry(address))
        .map(Map.Entry::getValue)
        .filter(below -> address - below.address() < below.size());
  }

  private List<Long> addressesIn(DebugEntry entry) {
    return entry.instructions().stream()
        .flatMap(range -> functions.subSet(range.low(), range.high()).stream())
        .toList();
  }
}
