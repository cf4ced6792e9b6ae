package offspan.record.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Puts the recorder's check of a predicted address in line, so that a right guess costs no call. On
 * entry a function gets a window of slots, one for each of its accesses, and the key of the first.
 * {@code struct slot} in {@code log/log.h} has the layout.
 */
final class FastPaths {
  private static final int WINDOW_SLOTS = 4096;
  private static final int SLOT_BYTES = 32;
  private static final int KEY_STEP = 4;

  /** The shapes of {@code log/format.h}, without their size. */
  private static final Map<String, Integer> SHAPES =
      Map.of("__offspan_read", 8, "__tsan_write", 1, "__offspan_update", 17);

  private static final String NAME = "(\"[^\"]*\"|[-\\w$.]+)";
  private static final Pattern LABEL = Pattern.compile(NAME + ":");
  private static final Pattern PREDECESSOR = Pattern.compile(", %" + NAME + " \\]");
  private static final Pattern ENTRY =
      Pattern.compile("\\s*call void @__tsan_func_entry\\((.*)\\)(.*)");
  private static final Pattern HOOK =
      Pattern.compile(
          "\\s*call void @(__offspan_read|__tsan_write|__offspan_update)(\\d+)\\((ptr .*)\\)(, !dbg !\\d+)?");

  private static final String DECLARATIONS =
      """
      declare { ptr, i64 } @__offspan_func_entry(ptr) nounwind
      declare void @offspan_miss_slot(ptr, i32, i64) nounwind
      """;

  private static final String PROLOGUE =
      """
        %%fast.window = call { ptr, i64 } @__offspan_func_entry(%s)%s
        %%fast.slots = extractvalue { ptr, i64 } %%fast.window, 0
        %%fast.key = extractvalue { ptr, i64 } %%fast.window, 1""";

  /** The hook's place, the address, the shape, the location, then offsets of key and slot. */
  private static final String CHECK =
      """
        %%fast.%1$s.key = add i64 %%fast.key, %5$s
        %%fast.%1$s.slot = getelementptr i8, ptr %%fast.slots, i64 %6$s
        %%fast.%1$s.owner = load volatile i64, ptr %%fast.%1$s.slot
        %%fast.%1$s.mine = icmp eq i64 %%fast.%1$s.owner, %%fast.%1$s.key
        br i1 %%fast.%1$s.mine, label %%fast.%1$s.test, label %%fast.%1$s.miss, !prof !LIKELY
      fast.%1$s.test:
        %%fast.%1$s.at = getelementptr i8, ptr %%fast.%1$s.slot, i64 8
        %%fast.%1$s.next = load volatile i64, ptr %%fast.%1$s.at
        %%fast.%1$s.address = ptrtoint %2$s to i64
        %%fast.%1$s.right = icmp eq i64 %%fast.%1$s.next, %%fast.%1$s.address
        br i1 %%fast.%1$s.right, label %%fast.%1$s.hit, label %%fast.%1$s.miss, !prof !LIKELY
      fast.%1$s.hit:
        %%fast.%1$s.step = getelementptr i8, ptr %%fast.%1$s.slot, i64 16
        %%fast.%1$s.stride = load volatile i64, ptr %%fast.%1$s.step
        %%fast.%1$s.after = add i64 %%fast.%1$s.address, %%fast.%1$s.stride
        store volatile i64 %%fast.%1$s.after, ptr %%fast.%1$s.at
        br label %%fast.%1$s.done
      fast.%1$s.miss:
        call void @offspan_miss_slot(%2$s, i32 %3$s, i64 %%fast.%1$s.key)%4$s
        br label %%fast.%1$s.done
      fast.%1$s.done:"""
          .replace("!LIKELY", "!{!\"branch_weights\", i32 2000, i32 1}");

  private final List<String> lines = new ArrayList<>();

  /** For each block that was split, its last part: the one that phi nodes must now name. */
  private final Map<String, String> lastParts = new HashMap<>();

  private String block = "";
  private boolean hasWindow;
  private int slots;

  private FastPaths() {}

  static String inline(String ir) {
    StringBuilder text = new StringBuilder(2 * ir.length());
    FastPaths function = null;
    for (String line : ir.lines().toList()) {
      if (function == null) {
        text.append(line).append('\n');
        function = line.startsWith("define ") ? new FastPaths() : null;
      } else if (line.equals("}")) {
        function.writeTo(text);
        function = null;
      } else {
        function.add(line);
      }
    }
    return text.append(DECLARATIONS).toString();
  }

  private void add(String line) {
    Matcher label = LABEL.matcher(line);
    Matcher entry = ENTRY.matcher(line);
    Matcher hook = HOOK.matcher(line);
    if (label.lookingAt()) {
      block = label.group(1);
      lines.add(line);
    } else if (!block.isEmpty() && !hasWindow && entry.matches()) {
      hasWindow = true;
      lines.add(PROLOGUE.formatted(entry.group(1), entry.group(2)));
    } else if (hasWindow && slots < WINDOW_SLOTS && hook.matches()) {
      int shape = SHAPES.getOrDefault(hook.group(1), 0) | Integer.parseInt(hook.group(2)) << 8;
      String location = Objects.requireNonNullElse(hook.group(4), "");
      lines.add(
          CHECK.formatted(
              slots, hook.group(3), shape, location, slots * KEY_STEP, slots * SLOT_BYTES));
      lastParts.put(block, "fast." + slots + ".done");
      slots++;
    } else {
      lines.add(line);
    }
  }

  private void writeTo(StringBuilder text) {
    for (String line : lines) {
      text.append(
          line.contains(" = phi ") ? PREDECESSOR.matcher(line).replaceAll(this::renamed) : line);
      text.append('\n');
    }
    text.append("}\n");
  }

  private String renamed(MatchResult predecessor) {
    String name = predecessor.group(1);
    return Matcher.quoteReplacement(", %" + lastParts.getOrDefault(name, name) + " ]");
  }
}
