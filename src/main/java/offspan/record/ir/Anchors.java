package offspan.record.ir;

import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Keeps the accesses of a branch in that branch. The optimiser would otherwise join the stores of
 * two branches into one that has no line. No option stops it, but a call at the branch's end does,
 * and that call is taken out again afterwards.
 */
final class Anchors {
  private static final String ANCHOR = "offspan.anchor";
  private static final Pattern BRANCH = Pattern.compile("(if|sw|cond|\\.omp\\.sections)\\..*");

  private Anchors() {}

  static void add(IrModule module, Body body) {
    Locals locals = new Locals(body);
    Set<Instruction> stores =
        Access.in(body).stream()
            .filter(access -> access.isStore() && !locals.isPrivate(access.address()))
            .map(Access::instruction)
            .collect(Collectors.toSet());
    boolean inBranch = false;
    boolean hasStored = false;
    for (Instruction instruction : body.instructions()) {
      if (!instruction.label().isEmpty()) {
        inBranch = BRANCH.matcher(instruction.label()).matches();
        hasStored = false;
      }
      hasStored |= stores.contains(instruction);
      boolean jumps =
          instruction.opcode().equals("br") && instruction.operands().startsWith("label");
      if (inBranch && hasStored && jumps) {
        // Nothing is known of its effects, so nothing moves past it.
        module.declare("declare void @" + ANCHOR + "() nounwind nomerge");
        instruction.insertBefore("call void @" + ANCHOR + "()", instruction.location());
      }
    }
  }

  static void remove(Body body) {
    for (Instruction instruction : body.instructions()) {
      if (instruction.callee().equals(ANCHOR)) {
        instruction.remove();
      }
    }
  }
}
