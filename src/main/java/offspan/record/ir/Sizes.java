package offspan.record.ir;

import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How many bytes an access of some type touches. */
final class Sizes {
  private static final Pattern TYPE = Pattern.compile("<(\\d+) x (\\w+)>|(\\w+)");

  private Sizes() {}

  /** The size of a scalar or a vector, without padding. */
  static OptionalInt bytes(String type) {
    Matcher parts = TYPE.matcher(type);
    if (!parts.matches()) {
      return OptionalInt.empty();
    }
    int bits =
        parts.group(3) != null
            ? bits(type)
            : Integer.parseInt(parts.group(1)) * bits(parts.group(2));
    return bits == 0 ? OptionalInt.empty() : OptionalInt.of((bits + 7) / 8);
  }

  /** The size of any type as an {@code i64} operand. LLVM works out that of an aggregate. */
  static String operand(String type) {
    OptionalInt bytes = bytes(type);
    return bytes.isPresent()
        ? "i64 " + bytes.getAsInt()
        : "i64 ptrtoint (ptr getelementptr (" + type + ", ptr null, i32 1) to i64)";
  }

  /** Whether the sanitizer has hooks for this many bytes. */
  static boolean hasHook(int bytes) {
    return Integer.bitCount(bytes) == 1 && bytes <= 16;
  }

  private static int bits(String scalar) {
    return switch (scalar) {
      case "half", "bfloat" -> 16;
      case "float" -> 32;
      case "double", "ptr" -> 64;
      case "x86_fp80" -> 80;
      case "fp128", "ppc_fp128" -> 128;
      default -> scalar.matches("i\\d+") ? Integer.parseInt(scalar.substring(1)) : 0;
    };
  }
}
