package offspan.record.ir;

import java.util.List;
import java.util.Map;

/** Brackets the atomics that the sanitizer leaves alone, such as {@code omp atomic} on a double. */
final class AtomicHooks {
  /** LLVM's orderings, with the numbers that C11 gives them. */
  private static final Map<String, Integer> ORDERS =
      Map.of("monotonic", 0, "acquire", 2, "release", 3, "acq_rel", 4, "seq_cst", 5);

  private AtomicHooks() {}

  static void edit(IrModule module, Body body) {
    for (Instruction atomic : body.instructions()) {
      if (!atomic.opcode().equals("atomicrmw") && !atomic.opcode().equals("cmpxchg")) {
        continue;
      }
      String token = module.freshName();
      String arguments = arguments(atomic);
      module.declare("declare i32 @__offspan_rmw_begin(ptr, i32, i32) nounwind");
      module.declare("declare void @__offspan_rmw_end(ptr, i32, i32, i32) nounwind");
      atomic.insertBefore(
          token + " = call i32 @__offspan_rmw_begin(" + arguments + ")", atomic.location());
      atomic.insertAfter(
          "call void @__offspan_rmw_end(" + arguments + ", i32 " + token + ")", atomic.location());
    }
  }

  /** The address, size and order in, say, {@code fadd ptr @x, double 1.0 monotonic, align 8}. */
  private static String arguments(Instruction atomic) {
    List<String> parts = Instruction.split(atomic.operands(), ',');
    int pointer = parts.get(0).indexOf("ptr ");
    int bytes =
        parts.size() < 2 ? 0 : Sizes.bytes(Instruction.split(parts.get(1), ' ').get(0)).orElse(0);
    List<Integer> orders =
        parts.stream()
            .flatMap(part -> Instruction.split(part, ' ').stream())
            .filter(ORDERS::containsKey)
            .map(ORDERS::get)
            .toList();
    if (pointer < 0 || bytes == 0 || orders.isEmpty()) {
      throw new UnknownIrException("an atomic operation reads " + atomic.operands());
    }
    return parts.get(0).substring(pointer) + ", i32 " + bytes + ", i32 " + orders.get(0);
  }
}
