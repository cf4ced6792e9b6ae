package offspan.report.stored;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import offspan.base.Resources;
import offspan.report.stored.StoredVariables.Placed;
import offspan.store.Database;
import offspan.trace.DataType;
import offspan.trace.DataType.Bounds;
import offspan.trace.Storage;

/** Names bytes after a variable that pointed to them at the outermost fork. */
final class StoredPointers {
  /**
   * A name for some bytes.
   *
   * @param pointer the variable, with the indices and fields that select the pointer in it
   * @param element the bytes as the source would write them, or empty
   */
  record Name(Placed variable, String pointer, String element, long target, boolean array) {}

  /**
   * A word that held an address in a block.
   *
   * @param assigned the first segment of a region that wrote the word, or else the largest number
   */
  private record Word(int begun, int ended, long address, long target, int assigned) {}

  private record Described(int begun, long address, Bounds bounds) {}

  private final StoredVariables variables;

  /** By the object that they point into. */
  private final Map<Integer, List<Word>> words;

  private final List<Described> descriptors;

  StoredPointers(Database database, StoredVariables variables) {
    this.variables = variables;
    words =
        database.queryByKey(
            Resources.text("schemas/report/pointers.sql"),
            row ->
                new Word(
                    row.getInt(2), row.getInt(3), row.getLong(4), row.getLong(5), row.getInt(6)));
    descriptors =
        database.query(
            "FROM pointer_bounds ORDER BY dimension",
            row ->
                new Described(
                    row.getInt("begun"),
                    row.getLong("address"),
                    new Bounds(
                        row.getLong("lower"), row.getLong("count"), row.getLong("stride"), 0)));
  }

  /**
   * For a heap block. Prefers a name that leads to the very bytes, then one in the source line,
   * then the nearest pointer.
   */
  Optional<Name> nameOf(StoredMemory.Block block, long address, long length, Viewpoint viewpoint) {
    // A pointer into the middle of a block says nothing of the bytes that its type does not reach.
    return namesOf(block, address, length, viewpoint).stream()
        .filter(name -> !name.element().isEmpty() || name.target() == block.start())
        .min(
            Comparator.comparing((Name name) -> name.element().isEmpty())
                .thenComparing(name -> !viewpoint.mentions(name.variable().source()))
                .thenComparingLong(name -> address - name.target())
                .thenComparing(name -> name.variable().source().storage() == Storage.INDIRECT)
                .thenComparing(Name::pointer));
  }

  /**
   * For an array of variable length on a stack. Its end is not known, so it must be the nearest
   * below the address, and the source line must mention it.
   */
  Optional<Name> arrayOnStack(
      StoredMemory.Block stack, long address, long length, Viewpoint viewpoint) {
    return namesOf(stack, address, length, viewpoint).stream()
        .filter(name -> name.variable().source().storage() == Storage.INDIRECT)
        .max(Comparator.comparingLong(Name::target))
        .filter(name -> name.array() && viewpoint.mentions(name.variable().source()));
  }

  /** Leaves out the pointers that the region has assigned to, which may lead elsewhere by now. */
  private List<Name> namesOf(
      StoredMemory.Block block, long address, long length, Viewpoint viewpoint) {
    List<Name> names = new ArrayList<>();
    Set<String> changed = new HashSet<>();
    for (Word word : words.getOrDefault(block.object(), List.of())) {
      if (word.begun() <= viewpoint.segment() && viewpoint.segment() <= word.ended()) {
        Optional<Name> name =
            variables
                .at(word.address(), viewpoint)
                .flatMap(variable -> through(word, variable, block, address, length));
        name.ifPresent(names::add);
        name.filter(unused -> word.assigned() <= viewpoint.last())
            .ifPresent(stale -> changed.add(stale.pointer()));
      }
    }
    return names.stream()
        .filter(name -> !changed.contains(name.pointer()) && name.target() <= address)
        .toList();
  }

  private Optional<Name> through(
      Word word, Placed variable, StoredMemory.Block block, long address, long length) {
    Selectors selectors = variables.selectorsOf(variable);
    Selectors.Path path =
        selectors.into(variable.variable().type(), word.address() - variable.start(), Long.BYTES);
    DataType.Kind kind = path.type().kind();
    if (path.offset() != 0 || (kind != DataType.Kind.POINTER && kind != DataType.Kind.REFERENCE)) {
      return Optional.empty();
    }
    String pointer = variable.source().name() + path.text();
    List<Bounds> bounds =
        descriptors.stream()
            .filter(each -> each.begun() == word.begun() && each.address() == word.address())
            .map(Described::bounds)
            .toList();
    long room = block.start() + block.size() - word.target();
    Optional<String> element =
        path.internal()
            ? Optional.empty()
            : selectors.behind(pointer, path.type(), address - word.target(), length, room, bounds);
    return Optional.of(
        new Name(
            variable,
            pointer,
            element.orElse(""),
            word.target(),
            selectors.leadsToArray(path.type())));
  }
}
