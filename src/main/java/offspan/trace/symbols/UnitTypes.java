package offspan.trace.symbols;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import offspan.trace.DataType;
import offspan.trace.DataType.Bounds;
import offspan.trace.DataType.Field;
import offspan.trace.DataType.Kind;
import org.jspecify.annotations.Nullable;

/** Turns the types of one compilation unit into {@link DataType}s, as they are asked for. */
final class UnitTypes {
  private static final int WORD = 8;
  private static final int LONGEST_ALIAS_CHAIN = 64;
  private static final Set<String> ALIASES =
      Set.of("typedef", "const_type", "volatile_type", "restrict_type", "atomic_type");
  private static final Set<String> ADDRESSES =
      Set.of("pointer_type", "reference_type", "rvalue_reference_type");

  /** How gfortran finds the elements of an allocatable array, and its first lower bound. */
  private static final String DESCRIBED_DATA = "DW_OP_push_object_address, DW_OP_deref";

  private static final String DESCRIBED_BOUND =
      "DW_OP_push_object_address, DW_OP_plus_uconst 0x30, DW_OP_deref";

  private final List<DataType> types;
  private final boolean fortran;
  private final Set<DebugEntry> bases = new HashSet<>();
  private final Map<DebugEntry, Integer> numbers = new HashMap<>();
  private final Deque<Map.Entry<DebugEntry, Integer>> waiting = new ArrayDeque<>();

  /** Adds to {@code types}, which all units of a module share. */
  UnitTypes(DebugEntry unit, List<DataType> types) {
    this.types = types;
    fortran = Sources.isFortran(unit);
    findBases(unit);
  }

  /** The number of a type, after adding it and all that it refers to. */
  int add(@Nullable DebugEntry type) {
    int number = numberOf(type);
    while (!waiting.isEmpty()) {
      Map.Entry<DebugEntry, Integer> next = waiting.remove();
      types.set(next.getValue() - 1, describe(next.getKey()));
    }
    return number;
  }

  /** The number of a reference to a type. */
  int addReference(@Nullable DebugEntry type) {
    return append(reference(WORD, add(type)));
  }

  /** The bytes of a type, or 0 if they are not known. */
  long sizeOf(@Nullable DebugEntry aliased) {
    DebugEntry type = withoutAliases(aliased);
    if (type == null) {
      return 0;
    } else if (!type.tag.equals("array_type")) {
      return type.number("byte_size").orElse(ADDRESSES.contains(type.tag) ? WORD : 0);
    }
    long size = sizeOf(type.type());
    for (DebugEntry range : type.children("subrange_type")) {
      size *= countOf(range);
    }
    return size;
  }

  private int numberOf(@Nullable DebugEntry aliased) {
    DebugEntry type = withoutAliases(aliased);
    if (type == null) {
      return append(DataType.scalar(0));
    }
    return numbers.computeIfAbsent(
        type,
        unused -> {
          int number = append(DataType.scalar(0));
          waiting.add(Map.entry(type, number));
          return number;
        });
  }

  private int append(DataType type) {
    types.add(type);
    return types.size();
  }

  private DataType describe(DebugEntry type) {
    return switch (type.tag) {
      case "pointer_type" ->
          mayBeBase(type.type()) ? pointerToOne(WORD, type.type()) : pointer(WORD, type.type());
      case "reference_type", "rvalue_reference_type" -> reference(WORD, numberOf(type.type()));
      case "array_type" -> type.text("data_location").isEmpty() ? array(type) : allocatable(type);
      case "structure_type", "class_type", "union_type" -> structure(type);
      default -> DataType.scalar(sizeOf(type));
    };
  }

  private DataType pointer(long size, @Nullable DebugEntry element) {
    Bounds bounds = new Bounds(0, 0, sizeOf(element), 0);
    return new DataType(Kind.POINTER, size, numberOf(element), bounds, List.of());
  }

  /** A pointer to such a class may lead to a larger object, and not to an array. */
  private boolean mayBeBase(@Nullable DebugEntry aliased) {
    DebugEntry type = withoutAliases(aliased);
    return type != null
        && (bases.contains(type)
            || type.children("member").stream()
                .anyMatch(member -> member.name().startsWith("_vptr")));
  }

  private void findBases(DebugEntry entry) {
    DebugEntry base = entry.tag.equals("inheritance") ? withoutAliases(entry.type()) : null;
    if (base != null) {
      bases.add(base);
    }
    entry.children.forEach(this::findBases);
  }

  private DataType pointerToOne(long size, @Nullable DebugEntry element) {
    Bounds bounds = new Bounds(0, 1, sizeOf(element), 0);
    return new DataType(Kind.POINTER, size, numberOf(element), bounds, List.of());
  }

  private static DataType reference(long size, int target) {
    return new DataType(Kind.REFERENCE, size, target, Bounds.NONE, List.of());
  }

  /** In Fortran the first index runs fastest, and elsewhere the last. */
  private DataType array(DebugEntry type) {
    List<DebugEntry> ranges = type.children("subrange_type");
    Bounds[] bounds = new Bounds[ranges.size()];
    long stride = sizeOf(type.type());
    for (int step = 0; step < bounds.length; step++) {
      int index = fortran ? step : bounds.length - 1 - step;
      DebugEntry range = ranges.get(index);
      OptionalLong lower = lowerOf(range);
      bounds[index] =
          lower.isEmpty() ? Bounds.NONE : new Bounds(lower.getAsLong(), countOf(range), stride, 0);
      stride *= countOf(range);
    }
    return chain(List.of(bounds), type);
  }

  private DataType allocatable(DebugEntry type) {
    List<DebugEntry> ranges = type.children("subrange_type");
    if (ranges.isEmpty()
        || !type.text("data_location").equals(DESCRIBED_DATA)
        || !ranges.get(0).text("lower_bound").equals(DESCRIBED_BOUND)) {
      return DataType.scalar(0);
    }
    List<Bounds> bounds = new ArrayList<>();
    ranges.forEach(range -> bounds.add(new Bounds(0, 0, 0, bounds.size() + 1)));
    return reference((5 + 3L * ranges.size()) * WORD, append(chain(bounds, type)));
  }

  /** One type for each index of an array. Returns that of the first. */
  private DataType chain(List<Bounds> bounds, DebugEntry array) {
    if (bounds.isEmpty()) {
      return DataType.scalar(0);
    }
    int element = numberOf(array.type());
    for (int index = bounds.size() - 1; index > 0; index--) {
      Bounds own = bounds.get(index);
      Kind kind = fortran ? Kind.DIMENSION : Kind.ARRAY;
      long size = fortran ? 0 : own.count() * own.stride();
      element = append(new DataType(kind, size, element, own, List.of()));
    }
    return new DataType(Kind.ARRAY, sizeOf(array), element, bounds.get(0), List.of());
  }

  private OptionalLong lowerOf(DebugEntry range) {
    return range.text("lower_bound").isEmpty()
        ? OptionalLong.of(fortran ? 1 : 0)
        : range.bound("lower_bound");
  }

  private long countOf(DebugEntry range) {
    OptionalLong lower = lowerOf(range);
    OptionalLong upper = range.bound("upper_bound");
    long spanned =
        lower.isPresent() && upper.isPresent() ? upper.getAsLong() - lower.getAsLong() + 1 : 0;
    return Math.max(0, range.bound("count").orElse(spanned));
  }

  /**
   * Some classes of the standard library start with a pointer, and its array holds nothing but one.
   */
  private DataType structure(DebugEntry type) {
    long size = sizeOf(type);
    boolean standard = false;
    for (DebugEntry scope = type.parent; scope != null; scope = scope.parent) {
      standard |= scope.tag.equals("namespace") && scope.name().equals("std");
    }
    String name = standard ? type.name() : "";
    List<DebugEntry> parameters = type.children("template_type_parameter");
    if (name.matches("vector<(?!bool,).*") && size == 3 * WORD && !parameters.isEmpty()) {
      return pointer(size, parameters.get(0).type());
    }
    if (startsWithItsPointer(type, name) && !parameters.isEmpty()) {
      DebugEntry pointee = withoutAliases(parameters.get(0).type());
      if (pointee != null && pointee.tag.equals("array_type")) {
        return pointer(size, pointee.type());
      }
      return name.startsWith("basic_string<")
          ? pointer(size, pointee)
          : pointerToOne(size, pointee);
    }
    List<DebugEntry> members = type.children("member");
    DebugEntry sole = members.size() == 1 ? withoutAliases(members.get(0).type()) : null;
    if (name.startsWith("array<") && sole != null) {
      return describe(sole);
    }
    Map<String, Field> fields = new LinkedHashMap<>();
    collectFields(type, 0, fields);
    return new DataType(Kind.RECORD, size, 0, Bounds.NONE, List.copyOf(fields.values()));
  }

  private boolean startsWithItsPointer(DebugEntry type, String name) {
    return (name.startsWith("unique_ptr<") && sizeOf(type) == WORD)
        || (name.startsWith("shared_ptr<") && sizeOf(type) == 2 * WORD)
        || (name.startsWith("basic_string<") && sizeOf(type) == 4 * WORD);
  }

  /** A record's own fields hide those of its base classes. */
  private void collectFields(DebugEntry type, long start, Map<String, Field> fields) {
    List<DebugEntry> parts = new ArrayList<>(type.children("member"));
    parts.addAll(type.children("inheritance"));
    for (DebugEntry part : parts) {
      OptionalLong offset =
          part.text("data_member_location").isEmpty()
              ? OptionalLong.of(0)
              : part.number("data_member_location");
      DebugEntry inner = withoutAliases(part.type());
      if (offset.isEmpty() || inner == null || !part.text("declaration").isEmpty()) {
        continue;
      }
      long at = start + offset.getAsLong();
      if (part.name().isEmpty()) {
        collectFields(inner, at, fields);
      } else {
        fields.computeIfAbsent(part.name(), unused -> field(part, at));
      }
    }
  }

  /** A bit field stands for the bytes that hold its bits. */
  private Field field(DebugEntry member, long offset) {
    OptionalLong firstBit = member.number("data_bit_offset");
    if (firstBit.isEmpty()) {
      return new Field(member.name(), offset, numberOf(member.type()));
    }
    long bits = firstBit.getAsLong() % Byte.SIZE + member.number("bit_size").orElse(1);
    int type = append(DataType.scalar((bits + Byte.SIZE - 1) / Byte.SIZE));
    return new Field(member.name(), offset + firstBit.getAsLong() / Byte.SIZE, type);
  }

  private static @Nullable DebugEntry withoutAliases(@Nullable DebugEntry aliased) {
    DebugEntry type = aliased;
    for (int step = 0; step < LONGEST_ALIAS_CHAIN; step++) {
      if (type == null || !ALIASES.contains(type.tag)) {
        return type;
      }
      type = type.type();
    }
    return null;
  }
}
