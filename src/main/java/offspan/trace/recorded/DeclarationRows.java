package offspan.trace.recorded;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import offspan.trace.DataType;
import offspan.trace.Declarations;
import offspan.trace.Storage;

/** The rows of a manifest that hold {@link Declarations}. */
final class DeclarationRows {
  static final String TYPE = "type";
  static final String FIELD = "field";
  static final String VARIABLE = "declaration";

  private final List<DataType> types = new ArrayList<>();
  private final List<Declarations.Variable> variables = new ArrayList<>();

  /** Of the latest type. */
  private List<DataType.Field> fields = new ArrayList<>();

  static void write(Declarations declarations, CheckedRows rows) {
    for (DataType type : declarations.types()) {
      DataType.Bounds bounds = type.bounds();
      rows.add(
          TYPE,
          type.kind().word(),
          type.size(),
          type.element(),
          bounds.lower(),
          bounds.count(),
          bounds.stride(),
          bounds.dimension());
      type.fields().forEach(field -> rows.add(FIELD, field.name(), field.offset(), field.type()));
    }
    for (Declarations.Variable each : declarations.variables()) {
      Declarations.Source source = each.source();
      rows.add(
          VARIABLE,
          each.pc(),
          source.scope(),
          source.name(),
          source.storage().word(),
          source.fortran(),
          each.place(),
          each.type(),
          each.size(),
          each.inScope().low(),
          each.inScope().high());
    }
  }

  /** Takes a row of one of the three kinds. */
  void read(List<String> row) {
    switch (row.get(0)) {
      case TYPE -> {
        fields = new ArrayList<>();
        types.add(
            new DataType(
                DataType.Kind.valueOf(row.get(1).toUpperCase(Locale.ROOT)),
                wide(row, 2),
                narrow(row, 3),
                new DataType.Bounds(wide(row, 4), wide(row, 5), wide(row, 6), narrow(row, 7)),
                fields));
      }
      case FIELD -> fields.add(new DataType.Field(row.get(1), wide(row, 2), narrow(row, 3)));
      default ->
          variables.add(
              new Declarations.Variable(
                  wide(row, 1),
                  new Declarations.Source(
                      row.get(2),
                      row.get(3),
                      Storage.of(row.get(4)),
                      Boolean.parseBoolean(row.get(5))),
                  wide(row, 6),
                  narrow(row, 7),
                  wide(row, 8),
                  new Declarations.Range(wide(row, 9), wide(row, 10))));
    }
  }

  Declarations declarations() {
    return new Declarations(types, variables);
  }

  private static long wide(List<String> row, int column) {
    return Long.parseLong(row.get(column));
  }

  private static int narrow(List<String> row, int column) {
    return Integer.parseInt(row.get(column));
  }
}
