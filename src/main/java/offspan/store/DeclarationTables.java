package offspan.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import offspan.trace.DataType;
import offspan.trace.Declarations;
import offspan.trace.Storage;

/** Writes and reads {@code data_types}, {@code data_fields} and {@code declarations}. */
public final class DeclarationTables {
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
                        each.pc(),
                        each.source().scope(),
                        each.source().name(),
                        each.source().storage().word(),
                        each.source().fortran() ? "fortran" : "c",
                        each.place(),
                        each.type(),
                        each.size(),
                        each.inScope().low(),
                        each.inScope().high()))
            .toList());
  }

  public static Declarations read(Database database) {
    Map<Integer, List<DataType.Field>> fields =
        database.queryByKey(
            "FROM data_fields ORDER BY type, displacement, name",
            row ->
                new DataType.Field(
                    row.getString("name"), row.getLong("displacement"), row.getInt("field_type")));
    return new Declarations(
        database.query(
            "FROM data_types ORDER BY type",
            row ->
                new DataType(
                    DataType.Kind.valueOf(row.getString("kind").toUpperCase(Locale.ROOT)),
                    row.getLong("size"),
                    row.getInt("element"),
                    new DataType.Bounds(
                        row.getLong("lower"),
                        row.getLong("count"),
                        row.getLong("stride"),
                        row.getInt("dimension")),
                    fields.getOrDefault(row.getInt("type"), List.of()))),
        database.query(
            "FROM declarations",
            row ->
                new Declarations.Variable(
                    row.getLong("pc"),
                    new Declarations.Source(
                        row.getString("scope"),
                        row.getString("name"),
                        Storage.of(row.getString("storage")),
                        row.getString("language").equals("fortran")),
                    row.getLong("place"),
                    row.getInt("type"),
                    row.getLong("size"),
                    new Declarations.Range(row.getLong("low_pc"), row.getLong("high_pc")))));
  }
}
