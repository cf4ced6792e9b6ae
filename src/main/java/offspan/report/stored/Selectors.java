package offspan.report.stored;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import offspan.trace.DataType;
import offspan.trace.DataType.Bounds;
import offspan.trace.DataType.Kind;

/** Spells the indices and fields that lead from a value to some of its bytes, in one language. */
final class Selectors {
  /**
   * Where they lead.
   *
   * @param text such as {@code [3][5].load}
   * @param offset of the first byte within the value that they select
   * @param internal whether they go on through the fields of a library's class, which {@code text}
   *     leaves out
   */
  record Path(String text, DataType type, long offset, boolean internal) {
    Path after(String start) {
      return spelled(start + text);
    }

    Path spelled(String other) {
      return new Path(other, type, offset, internal);
    }

    boolean isPointer() {
      return offset == 0 && (type.kind() == Kind.POINTER || type.kind() == Kind.REFERENCE);
    }
  }

  /** Bounds the walk, since a damaged trace may have types that contain themselves. */
  private static final int DEEPEST = 64;

  private static final Pattern RESERVED = Pattern.compile("_[A-Z_].*");

  private final List<DataType> types;
  private final boolean fortran;

  Selectors(List<DataType> types, boolean fortran) {
    this.types = types;
    this.fortran = fortran;
  }

  /** The way to the smallest part of a value that holds all of some bytes. */
  Path into(int type, long offset, long length) {
    return follow(new Path("", typeOf(type), offset, false), length);
  }

  /**
   * The way on from a pointer to some bytes behind it, if the types allow one.
   *
   * @param offset from the pointer's target
   * @param room the bytes from the target to the end of its block
   * @param described the bounds in the pointer's descriptor, if it has one
   */
  Optional<Path> behind(Path pointer, long offset, long length, long room, List<Bounds> described) {
    DataType type = pointer.type();
    DataType pointee = typeOf(type.element());
    String text = pointer.text().startsWith("*") ? "(" + pointer.text() + ")" : pointer.text();
    boolean implicit = fortran || type.kind() == Kind.REFERENCE;
    long stride = pointee.size();
    boolean single = implicit || text.equals("this") || pointsToOne(type, pointee, room);
    if (pointer.internal() || offset < 0) {
      return Optional.empty();
    } else if (implicit && pointee.kind() == Kind.ARRAY) {
      return element(new Path(text, pointee, offset, false), length, described)
          .map(first -> follow(first, length));
    } else if (stride <= 0 || (single && offset >= stride && !endsInOpenArray(pointee))) {
      return Optional.empty();
    }
    Path rest = into(type.element(), single ? offset : offset % stride, length);
    if (!single) {
      return Optional.of(rest.after(text + "[" + offset / stride + "]"));
    } else if (implicit) {
      return Optional.of(rest.after(text));
    } else if (rest.text().startsWith(".")) {
      return Optional.of(rest.spelled(text + "->" + rest.text().substring(1)));
    }
    return Optional.of(rest.after(rest.text().isEmpty() ? "*" + text : "(*" + text + ")"));
  }

  /** A block may be one record that is larger than the pointer's type says. */
  private boolean pointsToOne(DataType pointer, DataType pointee, long room) {
    long stride = Math.max(1, pointee.size());
    boolean larger =
        pointee.kind() == Kind.RECORD && (endsInOpenArray(pointee) || room % stride != 0);
    return pointer.bounds().count() == 1
        || (pointer.size() == Long.BYTES && (room < 2 * stride || larger));
  }

  private boolean endsInOpenArray(DataType record) {
    return record.fields().stream().anyMatch(field -> isOpenArray(typeOf(field.type())));
  }

  private static boolean isOpenArray(DataType type) {
    return type.kind() == Kind.ARRAY && type.size() == 0 && type.bounds().stride() > 0;
  }

  boolean leadsToArray(DataType pointer) {
    return typeOf(pointer.element()).kind() == Kind.ARRAY;
  }

  private Path follow(Path start, long length) {
    Path path = start;
    for (int depth = 0; depth < DEEPEST; depth++) {
      Optional<Path> next =
          switch (path.type().kind()) {
            case RECORD -> field(path, length);
            case ARRAY -> element(path, length, List.of());
            default -> Optional.empty();
          };
      if (next.isEmpty()) {
        break;
      }
      path = next.get();
    }
    return path;
  }

  /** The members of a union, and bit fields, share bytes. None of them is chosen. */
  private Optional<Path> field(Path record, long length) {
    List<DataType.Field> fields = record.type().fields();
    List<DataType.Field> holding =
        fields.stream()
            .filter(field -> fits(record.offset() - field.offset(), length, typeOf(field.type())))
            .toList();
    if (holding.size() != 1) {
      return Optional.empty();
    }
    DataType.Field field = holding.get(0);
    boolean internal =
        record.internal()
            || RESERVED.matcher(field.name()).matches()
            || field.name().startsWith("_vptr")
            || (field.name().startsWith("_") && (fortran || fields.size() == 1));
    String text = internal ? record.text() : record.text() + (fortran ? "%" : ".") + field.name();
    return Optional.of(
        new Path(text, typeOf(field.type()), record.offset() - field.offset(), internal));
  }

  /** Takes one index in C, and all of them in Fortran. */
  private Optional<Path> element(Path array, long length, List<Bounds> described) {
    List<Bounds> dimensions = new ArrayList<>();
    DataType type = array.type();
    do {
      int which = type.bounds().dimension();
      dimensions.add(
          which > 0 && which <= described.size() ? described.get(which - 1) : type.bounds());
      type = typeOf(type.element());
    } while (type.kind() == Kind.DIMENSION && dimensions.size() < DEEPEST);
    String[] indices = new String[dimensions.size()];
    long rest = array.offset();
    List<Integer> slowestFirst =
        IntStream.range(0, indices.length)
            .boxed()
            .sorted(
                Comparator.comparingLong((Integer each) -> dimensions.get(each).stride())
                    .thenComparingLong(each -> dimensions.get(each).count())
                    .reversed())
            .toList();
    for (int each : slowestFirst) {
      Bounds bounds = dimensions.get(each);
      if (rest < 0
          || bounds.stride() <= 0
          || (bounds.count() > 0 && rest / bounds.stride() >= bounds.count())) {
        return Optional.empty();
      }
      indices[each] = Long.toString(bounds.lower() + rest / bounds.stride());
      rest %= bounds.stride();
    }
    String text = fortran ? "(" + String.join(",", indices) + ")" : "[" + indices[0] + "]";
    return fits(rest, length, type)
        ? Optional.of(
            new Path(array.text() + (array.internal() ? "" : text), type, rest, array.internal()))
        : Optional.empty();
  }

  private static boolean fits(long offset, long length, DataType type) {
    return offset >= 0 && (offset + length <= type.size() || isOpenArray(type));
  }

  private DataType typeOf(int number) {
    return number < 1 || number > types.size() ? DataType.scalar(0) : types.get(number - 1);
  }
}
