package offspan.report.stored;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import offspan.base.Resources;
import offspan.report.stored.Selectors.Path;
import offspan.report.stored.StoredMemory.Block;
import offspan.report.stored.StoredVariables.Placed;
import offspan.store.Database;
import offspan.trace.DataType.Bounds;
import offspan.trace.Storage;

/**
 * Names bytes after a variable that pointed to them at the outermost fork, directly or through
 * other blocks.
 */
final class StoredPointers {
  /**
   * A name for some bytes.
   *
   * @param pointer the way from the variable to the last pointer
   * @param element the way on to the bytes, if the types allow one
   * @param hops how many pointers lie on the way
   */
  record Name(Placed variable, Path pointer, Optional<Path> element, long target, int hops) {
    String spelling() {
      return element.map(Path::text).orElse("");
    }
  }

  /**
   * A word that held an address in a block.
   *
   * @param assigned the first segment that may have given it another, or else the largest number
   * @param holder the heap block that it lies in, if it lies in no variable
   */
  private record Word(
      int begun, int ended, long address, long target, int assigned, Optional<Block> holder) {}

  /** A variable, and the way from it to a word. */
  private record Way(Placed variable, Path path, int hops) {}

  /** As many as the recorder follows. */
  private static final int MOST_HOPS = 3;

  private final StoredVariables variables;

  /** By the object that they point into. */
  private final Map<Integer, List<Word>> words;

  /** By the fork that saw them, and their address. */
  private final Map<List<Long>, List<Bounds>> descriptors = new HashMap<>();

  StoredPointers(Database database, StoredVariables variables) {
    this.variables = variables;
    words =
        database.queryByKey(Resources.text("schemas/report/pointers.sql"), StoredPointers::word);
    database.scanTemporary(
        "SELECT DISTINCT begun, address, dimension, lower, count, stride FROM pointer_bounds ORDER BY dimension",
        row ->
            descriptors
                .computeIfAbsent(List.of(row[0], row[1]), unused -> new ArrayList<>())
                .add(new Bounds(row[3], row[4], row[5], 0)));
  }

  /**
   * Prefers a name that leads to the very bytes, then one in the source line, then the shortest
   * way.
   */
  Optional<Name> onHeap(Block block, long address, long length, Viewpoint viewpoint) {
    return best(block, address, length, viewpoint, MOST_HOPS);
  }

  /**
   * For an array of variable length on a stack. Its end is not known, so it must be the nearest
   * below the address, and the source line must mention it.
   */
  Optional<Name> onStack(Block stack, long address, long length, Viewpoint viewpoint) {
    return namesOf(stack, address, length, viewpoint, 1).stream()
        .filter(name -> name.variable().source().storage() == Storage.INDIRECT)
        .max(Comparator.comparingLong(Name::target))
        .filter(
            name ->
                variables.selectorsOf(name.variable()).leadsToArray(name.pointer().type())
                    && viewpoint.mentions(name.variable().source()));
  }

  private Optional<Name> best(
      Block block, long address, long length, Viewpoint viewpoint, int hops) {
    // A pointer into the middle of a block says nothing of the bytes that its type does not reach.
    return namesOf(block, address, length, viewpoint, hops).stream()
        .filter(name -> name.element().isPresent() || name.target() == block.start())
        .min(
            Comparator.comparing((Name name) -> name.element().isEmpty())
                .thenComparing(name -> !viewpoint.mentions(name.variable().source()))
                .thenComparingLong(name -> address - name.target())
                .thenComparingInt(Name::hops)
                .thenComparing(name -> name.variable().source().storage() == Storage.INDIRECT)
                .thenComparing(name -> name.pointer().text()));
  }

  /** Leaves out the pointers that have been assigned to, under whichever copy of theirs. */
  private List<Name> namesOf(
      Block block, long address, long length, Viewpoint viewpoint, int hops) {
    List<Name> names = new ArrayList<>();
    Set<String> changed = new HashSet<>();
    for (Word word : words.getOrDefault(block.object(), List.of())) {
      boolean assigned = word.assigned() <= viewpoint.last();
      if (word.begun() > viewpoint.segment()
          || word.ended() < viewpoint.segment()
          || word.target() > address
          || (assigned && word.holder().isPresent())) {
        continue;
      }
      wayTo(word, viewpoint, hops)
          .filter(way -> way.path().isPointer())
          .ifPresent(
              way -> {
                Optional<Path> element =
                    variables
                        .selectorsOf(way.variable())
                        .behind(
                            way.path(),
                            address - word.target(),
                            length,
                            block.start() + block.size() - word.target(),
                            descriptors.getOrDefault(
                                List.of((long) word.begun(), word.address()), List.of()));
                element = element.filter(path -> !indexesOneRecord(way, path, viewpoint));
                names.add(
                    new Name(way.variable(), way.path(), element, word.target(), way.hops() + 1));
                if (assigned) {
                  changed.add(way.path().text());
                }
              });
    }
    names.removeIf(name -> changed.contains(name.pointer().text()));
    return names;
  }

  /** Where the source casts a pointer to a record, the block is likely no array of those. */
  private static boolean indexesOneRecord(Way way, Path element, Viewpoint viewpoint) {
    String pointer = way.path().text();
    return element.text().startsWith(pointer + "[") && viewpoint.casts(pointer);
  }

  private Optional<Way> wayTo(Word word, Viewpoint viewpoint, int hops) {
    if (word.holder().isEmpty()) {
      return variables
          .at(word.address(), viewpoint)
          .map(
              variable ->
                  new Way(
                      variable,
                      variables
                          .selectorsOf(variable)
                          .into(
                              variable.variable().type(),
                              word.address() - variable.start(),
                              Long.BYTES)
                          .after(variable.source().name()),
                      0));
    }
    return word.holder()
        .filter(unused -> hops > 1)
        .flatMap(holder -> best(holder, word.address(), Long.BYTES, viewpoint, hops - 1))
        .flatMap(name -> name.element().map(path -> new Way(name.variable(), path, name.hops())));
  }

  private static Word word(ResultSet row) throws SQLException {
    Block holder =
        new Block(
            row.getInt("holder"),
            "heap",
            row.getLong("holder_start"),
            row.getLong("holder_size"),
            0);
    return new Word(
        row.getInt("begun"),
        row.getInt("ended"),
        row.getLong("address"),
        row.getLong("target"),
        row.getInt("assigned"),
        holder.object() == 0 ? Optional.empty() : Optional.of(holder));
  }
}
