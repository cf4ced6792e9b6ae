package offspan.store;

import java.util.ArrayList;
import java.util.List;
import offspan.trace.DataType;
import offspan.trace.Declarations;

/** Writes {@code data_types}, {@code data_fields} and {@code declarations}. */
final class DeclarationTables {
  private DeclarationTables() {}

  static void write(Declarations declarations, Database database) {
    List<List<Object>> types = new ArrayList<>();
    List<List<Object>> fields = new ArrayList<>();
    for (DataType type : declarations.types()) {
      int number = types.size() + 1;
      DataType.Bounds bounds = type.bounds();
      types.add(
          List.of(
              number,
              type.kind().word(),
              type.size(),
              type.element(),
              bounds.lower(),
              bounds.count(),
              bounds.stride(),
              bounds.dimension()));
      for (DataType.Field field : type.fields()) {
        fields.add(List.of(number, field.name(), field.offset(), field.type()));
      }
    }
    database.insert("data_types", types);
    database.insert("data_fields", fields);
    database.insert(
        "declarations",
        declarations.variables().stream()
            .map(
                each ->
                    List.<Object>of(
                        each.pc(), each.scope(), each.name(), each.place(), each.type()))
            .toList());
  }
}
