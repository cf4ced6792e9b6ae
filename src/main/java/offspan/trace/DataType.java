package offspan.trace;

import java.util.List;
import java.util.Locale;

/**
 * How a type of the program lays out its bytes. Types refer to each other by their numbers in
 * {@link Declarations}.
 *
 * @param size its bytes, or 0 if they are not known
 * @param element what an index selects, or a pointer or reference leads to; otherwise 0
 */
public record DataType(Kind kind, long size, int element, Bounds bounds, List<Field> fields) {
  /** What can be selected from a value of the type. */
  public enum Kind {
    /** Nothing. */
    SCALAR,
    /** A field. */
    RECORD,
    /** An element. An array of several dimensions is a chain of these, in the order of indices. */
    ARRAY,
    /** A later index of a Fortran array, which cannot be left out. */
    DIMENSION,
    /** An element of the memory that its first word points to. A {@code std::vector} is one. */
    POINTER,
    /** Whatever can be selected from the memory that its first word points to. */
    REFERENCE;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * The indices of an array or pointer.
   *
   * @param count 0 if it is not known
   * @param stride the bytes from one element to the next, or 0 if they are not known
   * @param dimension 0, or which dimension of a Fortran array's descriptor has all of these, from 1
   */
  public record Bounds(long lower, long count, long stride, int dimension) {
    public static final Bounds NONE = new Bounds(0, 0, 0, 0);
  }

  /** A field of a record, of one of its base classes, or of a nameless record within it. */
  public record Field(String name, long offset, int type) {}

  public static DataType scalar(long size) {
    return new DataType(Kind.SCALAR, size, 0, Bounds.NONE, List.of());
  }

  /** The same in a list that has {@code places} more types in front. */
  DataType movedBy(int places) {
    return new DataType(
        kind,
        size,
        element == 0 ? 0 : element + places,
        bounds,
        fields.stream()
            .map(field -> new Field(field.name(), field.offset(), field.type() + places))
            .toList());
  }
}
