package offspan.record.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A load that the optimiser made in case it is needed. For {@code *(c ? p : q)} it reads both cells
 * and selects a value. Only the selected read is the program's, and the other would be a false
 * alarm, so the hook is then given the address of a constant instead.
 *
 * @param choices the selections through which the value must come, innermost first
 */
record Speculation(Access load, List<Instruction> choices) {
  /** How InstCombine and SROA name such values. */
  private static final Pattern NAME = Pattern.compile("\\.(val\\d*|sroa\\.speculate.*)(\\.|\"?$)");

  private static final String NOWHERE = "@offspan.nowhere";

  static Optional<Speculation> of(Access access, Body body) {
    List<Instruction> choices = new ArrayList<>();
    String value = access.instruction().result();
    while (NAME.matcher(value).find()) {
      List<Instruction> users = body.users(value);
      if (users.size() != 1 || !chooses(users.get(0), value)) {
        break;
      }
      choices.add(users.get(0));
      value = users.get(0).result();
    }
    return choices.isEmpty() ? Optional.empty() : Optional.of(new Speculation(access, choices));
  }

  /** The instruction before which all the conditions are known. */
  Instruction decided() {
    return choices.get(choices.size() - 1);
  }

  /** Emits the same selections on the address, and returns the name of the outcome. */
  String guardedAddress(IrModule module) {
    module.declare(NOWHERE + " = internal constant [16 x i8] zeroinitializer");
    String value = load.value();
    String address = load.address();
    for (Instruction choice : choices) {
      List<String> parts = Instruction.split(choice.operands(), ',');
      String condition = parts.get(0).substring(parts.get(0).indexOf("i1 "));
      boolean ifTrue = parts.get(1).endsWith(" " + value);
      String guarded = module.freshName();
      decided()
          .insertBefore(
              "%s = select %s, ptr %s, ptr %s"
                  .formatted(
                      guarded, condition, ifTrue ? address : NOWHERE, ifTrue ? NOWHERE : address),
              Optional.empty());
      value = choice.result();
      address = guarded;
    }
    return address;
  }

  private static boolean chooses(Instruction user, String value) {
    String condition = Instruction.split(user.operands(), ',').get(0);
    return user.opcode().equals("select")
        && condition.contains("i1 ")
        && !condition.endsWith(" " + value);
  }
}
