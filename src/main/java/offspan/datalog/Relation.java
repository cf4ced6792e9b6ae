package offspan.datalog;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A relation as its program declares it.
 *
 * @param doc the {@code ///} comment before the declaration, its lines joined by spaces
 */
public record Relation(
    String name, List<Column> columns, String doc, Path file, boolean input, boolean output) {

  /** A column, with the name of its type as declared and the primitive type beneath that. */
  public record Column(String name, String declaredType, ColumnType type) {}

  /** The name and the columns, as in the declaration. */
  public String signature() {
    return columns.stream()
        .map(column -> column.name() + ": " + column.declaredType())
        .collect(Collectors.joining(", ", name + "(", ")"));
  }

  public List<ColumnType> types() {
    return columns.stream().map(Column::type).toList();
  }
}
