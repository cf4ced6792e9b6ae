package offspan.record.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A plain load or store in the ordinary address space.
 *
 * @param value what a store writes, or the name that a load defines
 * @param hook the call with which the sanitizer announces it
 */
record Access(
    Instruction instruction,
    String type,
    String value,
    String address,
    Optional<Instruction> hook) {

  private static final Pattern HOOK =
      Pattern.compile("__tsan_((unaligned_)?(read|write)\\d+|vptr_(read|update))");

  /** All those of a function, in order. */
  static List<Access> in(Body body) {
    List<Access> accesses = new ArrayList<>();
    Optional<Instruction> hook = Optional.empty();
    for (Instruction instruction : body.instructions()) {
      if (!instruction.isDebugRecord()) {
        of(instruction, hook).ifPresent(accesses::add);
        hook = Optional.of(instruction).filter(Access::isHook);
      }
    }
    return accesses;
  }

  static boolean isHook(Instruction instruction) {
    return instruction.isCall() && HOOK.matcher(instruction.callee()).matches();
  }

  boolean isStore() {
    return instruction.opcode().equals("store");
  }

  private static Optional<Access> of(Instruction instruction, Optional<Instruction> hook) {
    boolean isStore = instruction.opcode().equals("store");
    String operands = instruction.operands();
    if (!(isStore || instruction.opcode().equals("load")) || operands.startsWith("atomic ")) {
      return Optional.empty();
    }
    List<String> parts = Instruction.split(operands.replaceFirst("^volatile ", ""), ',');
    if (parts.size() < 2 || !parts.get(1).startsWith("ptr ")) {
      throw new UnknownIrException("an access has no plain pointer: " + operands);
    }
    String type = Instruction.split(parts.get(0), ' ').get(0);
    String value = isStore ? parts.get(0).substring(type.length()).trim() : instruction.result();
    String address = parts.get(1).substring("ptr ".length());
    return address.startsWith("addrspace(")
        ? Optional.empty()
        : Optional.of(new Access(instruction, type, value, address, hook));
  }
}
