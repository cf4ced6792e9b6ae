package offspan.trace.symbols;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import offspan.trace.Declarations.Range;
import offspan.trace.Storage;

/**
 * Finds where in its function's frame a variable lies, and during which instructions. An optimiser
 * gives one slot to several variables whose scopes do not meet.
 */
final class FrameSlots {
  record Slot(long offset, Storage storage, Range inScope) {}

  /** The recorder logs the frame pointer for LLVM, and the canonical frame address for GCC. */
  private static final Pattern LLVM_BASE = Pattern.compile("DW_OP_reg(6 RBP|29 W29)");

  private static final String GCC_BASE = "DW_OP_call_frame_cfa";

  /** A field's offset may follow, and then a step through the address that lies there. */
  private static final String REST =
      "(?:, DW_OP_plus_uconst 0x(\\p{XDigit}{1,15}))?(, DW_OP_deref)?";

  private static final Pattern IN_FRAME = Pattern.compile("DW_OP_fbreg \\+?(-?\\d{1,18})" + REST);
  private static final Pattern FROM_FRAME_POINTER =
      Pattern.compile("DW_OP_breg(?:6 RBP|29 W29)\\+?(-?\\d{1,18})" + REST);

  private final boolean gcc;

  /** The instructions of the functions that gcc has outlined, by their names. */
  private final Map<String, List<Range>> regions = new HashMap<>();

  FrameSlots(DebugEntry root) {
    gcc = root.string("producer").startsWith("GNU");
    if (gcc) {
      findRegions(root);
    }
  }

  List<Slot> of(DebugEntry variable) {
    if (!hasLoggedBase(variable)) {
      return List.of();
    }
    Optional<String> region = Sources.regionOfCopy(variable);
    List<Range> scope =
        region
            .map(name -> regions.getOrDefault(name, List.of()))
            .orElseGet(() -> scopeOf(variable));
    Storage storage = region.isPresent() ? Storage.COPY : Storage.AUTOMATIC;
    List<Slot> slots = new ArrayList<>();
    scope.forEach(range -> slotAt(variable.text("location"), storage, range).ifPresent(slots::add));
    // GCC's lists say where an equal value lies, which may be in another variable.
    if (!gcc) {
      variable
          .listed("location")
          .forEach(
              (listed, location) -> {
                for (Range range : scope) {
                  Range both =
                      new Range(
                          Math.max(range.low(), listed.low()),
                          Math.min(range.high(), listed.high()));
                  if (both.low() < both.high()) {
                    slotAt(location, storage, both).ifPresent(slots::add);
                  }
                }
              });
    }
    return slots;
  }

  private Optional<Slot> slotAt(String location, Storage storage, Range range) {
    Matcher parts = IN_FRAME.matcher(location);
    if (!parts.matches() && (gcc || !parts.usePattern(FROM_FRAME_POINTER).matches())) {
      return Optional.empty();
    }
    long field = parts.group(2) == null ? 0 : Long.parseLong(parts.group(2), 16);
    return Optional.of(
        new Slot(
            Long.parseLong(parts.group(1)) + field,
            parts.group(3) == null ? storage : Storage.INDIRECT,
            range));
  }

  private boolean hasLoggedBase(DebugEntry variable) {
    DebugEntry function = variable;
    while (function.parent != null && !function.tag.equals("subprogram")) {
      function = function.parent;
    }
    String base = function.text("frame_base");
    return gcc ? base.equals(GCC_BASE) : LLVM_BASE.matcher(base).matches();
  }

  /** The instructions of the innermost block around a variable that has some. */
  private static List<Range> scopeOf(DebugEntry variable) {
    for (DebugEntry scope = variable.parent; scope != null; scope = scope.parent) {
      List<Range> ranges = scope.instructions();
      if (!ranges.isEmpty() || !scope.tag.equals("lexical_block")) {
        return ranges;
      }
    }
    return List.of();
  }

  private void findRegions(DebugEntry entry) {
    if (entry.tag.equals("subprogram") && entry.name().contains("._omp_fn.")) {
      regions
          .computeIfAbsent(entry.name(), unused -> new ArrayList<>())
          .addAll(entry.instructions());
    }
    entry.children.forEach(this::findRegions);
  }
}
