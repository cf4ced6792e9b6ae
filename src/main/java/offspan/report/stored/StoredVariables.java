package offspan.report.stored;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import offspan.base.Resources;
import offspan.store.Database;
import offspan.store.DeclarationTables;
import offspan.trace.Code.Global;
import offspan.trace.DataType;
import offspan.trace.Declarations;
import offspan.trace.Declarations.Range;
import offspan.trace.Declarations.Source;
import offspan.trace.Declarations.Variable;
import offspan.trace.Storage;

/** Finds the variables that lie at an address during a segment of some finding. */
final class StoredVariables {
  /** A variable at its address. */
  record Placed(Variable variable, long start) {
    Source source() {
      return variable.source();
    }

    /** Of a variable whose size is not known, only the first byte is certain. */
    boolean holds(long address) {
      return address >= start && address - start < Math.max(1, variable.size());
    }
  }

  private record StackFrame(int begun, long pc, long base) {}

  private static final int LARGEST_UNSIZED = 1024;

  private final List<DataType> types;
  private final NavigableMap<Long, Global> symbols = new TreeMap<>();
  private final NavigableMap<Long, List<Variable>> statics = new TreeMap<>();
  private final Map<Long, List<Variable>> locals = new HashMap<>();

  /** By segment, oldest first. */
  private final Map<Integer, List<StackFrame>> frames;

  StoredVariables(Database database) {
    Declarations declarations = DeclarationTables.read(database);
    types = declarations.types();
    for (Variable each : declarations.variables()) {
      (each.pc() == 0 ? statics : locals)
          .computeIfAbsent(each.pc() == 0 ? each.place() : each.pc(), unused -> new ArrayList<>())
          .add(each);
    }
    // Traces before version 3 have locals without types or scopes.
    database
        .query(
            "FROM locals ANTI JOIN declarations USING (pc)",
            row ->
                new Variable(
                    row.getLong("pc"),
                    new Source(
                        row.getString("function"), row.getString("name"), Storage.AUTOMATIC, false),
                    row.getLong("displacement"),
                    0,
                    row.getLong("size"),
                    new Range(0, Long.MAX_VALUE)))
        .forEach(each -> locals.computeIfAbsent(each.pc(), unused -> new ArrayList<>()).add(each));
    database
        .query(
            Resources.text("schemas/report/symbols.sql"),
            row -> new Global(row.getString(1), row.getLong(2), row.getLong(3), row.getString(4)))
        .forEach(symbol -> symbols.putIfAbsent(symbol.address(), symbol));
    frames =
        database.queryByKey(
            Resources.text("schemas/report/frames.sql"),
            row -> new StackFrame(row.getInt(2), row.getLong(3), row.getLong(4)));
  }

  Selectors selectorsOf(Placed placed) {
    return new Selectors(types, placed.source().fortran());
  }

  Optional<Global> symbolAt(long address) {
    return Optional.ofNullable(symbols.floorEntry(address))
        .map(Map.Entry::getValue)
        .filter(below -> address - below.address() < below.size());
  }

  /**
   * The one variable at an address. Of several, it takes one that the source line alone mentions.
   */
  Optional<Placed> at(long address, Viewpoint viewpoint) {
    List<Placed> found =
        symbolAt(address)
            .map(symbol -> staticsAt(address, symbol))
            .orElseGet(() -> localsAt(address, viewpoint));
    return sole(found)
        .or(() -> sole(found.stream().filter(each -> viewpoint.mentions(each.source())).toList()));
  }

  private static Optional<Placed> sole(List<Placed> found) {
    return found.stream()
                .map(each -> List.of(each.source().name(), each.start()))
                .distinct()
                .count()
            == 1
        ? Optional.of(found.get(0))
        : Optional.empty();
  }

  private List<Placed> staticsAt(long address, Global symbol) {
    return statics.subMap(symbol.address(), true, address, true).values().stream()
        .flatMap(List::stream)
        .map(each -> new Placed(each, each.place()))
        .filter(each -> each.holds(address))
        .toList();
  }

  /** Where a frame gave way to another within the segment, the older is the shared one. */
  private List<Placed> localsAt(long address, Viewpoint viewpoint) {
    for (StackFrame frame : frames.getOrDefault(viewpoint.segment(), List.of())) {
      List<Placed> inScope =
          locals.getOrDefault(frame.pc(), List.of()).stream()
              .filter(each -> viewpoint.within(each.inScope()))
              .map(each -> new Placed(each, frame.base() + each.place()))
              .toList();
      List<Placed> found = inScope.stream().filter(each -> each.holds(address)).toList();
      if (found.isEmpty()) {
        found = unsizedAround(address, inScope, viewpoint);
      }
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  /**
   * Debug information gives no size for a class that a library defines, such as a stream. It takes
   * the nearest variable below the address, close by, and a mention in the source line.
   */
  private static List<Placed> unsizedAround(long address, List<Placed> frame, Viewpoint viewpoint) {
    return frame.stream()
        .filter(each -> each.start() <= address && address - each.start() < LARGEST_UNSIZED)
        .max(Comparator.comparingLong(Placed::start))
        .filter(nearest -> nearest.variable().size() == 0 && viewpoint.mentions(nearest.source()))
        .stream()
        .toList();
  }
}
