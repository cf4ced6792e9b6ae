package offspan.record.ir;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Which pointers lead into a function's own variables, and whether another thread may reach those.
 * The sanitizer of LLVM 19 asks that of an element's address and not of its variable, so it skips
 * the elements of a local array or structure that is shared with a task or a team.
 */
final class Locals {
  private static final Set<String> DERIVING = Set.of("getelementptr", "bitcast", "phi", "select");
  private static final Pattern KEEPS_NO_POINTER =
      Pattern.compile("llvm\\.(lifetime|mem(cpy|move|set)).*|__tsan_mem(cpy|move|set)");

  private final Set<String> shared = new HashSet<>();
  private final Set<String> unshared = new HashSet<>();

  Locals(Body body) {
    for (Instruction instruction : body.instructions()) {
      if (instruction.opcode().equals("alloca")) {
        follow(instruction.result(), body);
      }
    }
  }

  /** Whether this may point into a local variable whose address leaves the function. */
  boolean isShared(String pointer) {
    return shared.contains(pointer);
  }

  /** Whether this certainly points into a local variable that nobody else can reach. */
  boolean isPrivate(String pointer) {
    return unshared.contains(pointer);
  }

  private void follow(String variable, Body body) {
    Set<String> pointers = new HashSet<>(Set.of(variable));
    Deque<String> pending = new ArrayDeque<>(pointers);
    boolean escapes = false;
    boolean mixes = false;
    while (!pending.isEmpty()) {
      String pointer = pending.pop();
      for (Instruction user : body.users(pointer)) {
        if (!DERIVING.contains(user.opcode())) {
          escapes |= leaks(user, pointer);
        } else if (pointers.add(user.result())) {
          mixes |= user.opcode().equals("phi") || user.opcode().equals("select");
          pending.add(user.result());
        }
      }
    }
    if (escapes) {
      shared.addAll(pointers);
    } else {
      unshared.addAll(mixes ? List.of(variable) : pointers);
    }
  }

  private static boolean leaks(Instruction user, String pointer) {
    return switch (user.opcode()) {
      case "load", "icmp" -> false;
      case "store" -> Instruction.split(user.operands(), ',').get(0).endsWith(" " + pointer);
      default -> !KEEPS_NO_POINTER.matcher(user.callee()).matches();
    };
  }
}
