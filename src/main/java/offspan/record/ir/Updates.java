package offspan.record.ir;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Finds updates in place: stores of a value that is computed from a load of the same address. A
 * critical section that only does {@code x += 1} learns nothing from the one before it, whereas
 * {@code turn = ++count} does.
 */
final class Updates {
  /** What a function does with a value that it loads. */
  enum Use {
    /** It may act on the value. */
    OBSERVES,
    /** The value only goes back, changed, and the store stands for both accesses. */
    UPDATES,
    /** The value only goes back, but the function may synchronise before it does. */
    UPDATES_LATER
  }

  private static final Pattern COMPUTES =
      Pattern.compile(
          "f?(add|sub|mul|neg)|[fsu](div|rem)|shl|[la]shr|and|or|xor|[if]cmp|select|freeze"
              + "|(fp)?trunc|(z|s|fp)ext|fpto[su]i|[su]itofp|ptrtoint|inttoptr|bitcast"
              + "|getelementptr|(extract|insert)(element|value)|shufflevector");

  /** Following a value stops after this many others, which bounds the cost in huge functions. */
  private static final int FARTHEST = 256;

  private final Body body;
  private final Map<String, String> sameAs = new HashMap<>();
  private final Map<Instruction, Integer> stretches = new HashMap<>();
  private final Map<Instruction, Access> stores = new HashMap<>();
  private final Set<Access> updates = new HashSet<>();
  private final Map<Access, Use> uses = new HashMap<>();

  Updates(Body body, List<Access> accesses) {
    this.body = body;
    number();
    Set<String> written = new HashSet<>();
    for (Access access : accesses) {
      if (access.isStore()) {
        stores.put(access.instruction(), access);
        written.add(canonical(access.address()));
      }
    }
    for (Access access : accesses) {
      if (!access.isStore() && written.contains(canonical(access.address()))) {
        uses.put(access, follow(access));
      }
    }
  }

  boolean isUpdate(Access store) {
    return updates.contains(store);
  }

  Use use(Access load) {
    return uses.getOrDefault(load, Use.OBSERVES);
  }

  /**
   * Gives one name to values that are computed alike with no store between them, since unoptimised
   * code works out the address in {@code a[i] = a[i] + 1} twice. Also divides the function into
   * stretches in which it neither branches nor synchronises.
   */
  private void number() {
    Map<String, String> computations = new HashMap<>();
    int stretch = 0;
    for (Instruction instruction : body.instructions()) {
      String opcode = instruction.opcode();
      if (opcode.equals("store")) {
        computations.clear();
      } else if (!instruction.result().isEmpty()
          && (opcode.equals("load") || instruction.isCall() || computes(instruction))) {
        String computation =
            opcode + Instruction.withNames(instruction.operands(), this::canonical);
        sameAs.put(
            instruction.result(),
            computations.computeIfAbsent(computation, key -> instruction.result()));
      }
      if (!instruction.label().isEmpty() || maySynchronise(instruction)) {
        stretch++;
      }
      stretches.put(instruction, stretch);
    }
  }

  private Use follow(Access load) {
    Set<String> values = new HashSet<>(Set.of(load.value()));
    Deque<String> pending = new ArrayDeque<>(values);
    boolean observes = false;
    boolean goesBack = false;
    boolean atOnce = false;
    while (!pending.isEmpty() && values.size() < FARTHEST) {
      String value = pending.pop();
      for (Instruction user : body.users(value)) {
        Access store = stores.get(user);
        if (store != null && store.value().equals(value) && coincide(load, store)) {
          updates.add(store);
          goesBack = true;
          atOnce |= Objects.equals(stretches.get(user), stretches.get(load.instruction()));
        } else if (!computes(user) && !user.opcode().equals("phi")) {
          observes = true;
        } else if (values.add(user.result())) {
          pending.add(user.result());
        }
      }
    }
    if (observes || !goesBack || !pending.isEmpty()) {
      return Use.OBSERVES;
    }
    return atOnce ? Use.UPDATES : Use.UPDATES_LATER;
  }

  private boolean coincide(Access load, Access store) {
    return canonical(load.address()).equals(canonical(store.address()))
        && Sizes.operand(load.type()).equals(Sizes.operand(store.type()));
  }

  private String canonical(String value) {
    return sameAs.getOrDefault(value, value);
  }

  private static boolean computes(Instruction instruction) {
    return COMPUTES.matcher(instruction.opcode()).matches()
        || (instruction.callee().startsWith("llvm.") && !instruction.result().isEmpty());
  }

  private static boolean maySynchronise(Instruction instruction) {
    if (instruction.isCall()) {
      return !instruction.callee().startsWith("llvm.") && !Access.isHook(instruction);
    }
    return Set.of("atomicrmw", "cmpxchg", "fence").contains(instruction.opcode());
  }
}
