package offspan.record.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A function's definition: its instructions, and which of them use each value. */
final class Body {
  private final String header;
  private final List<Instruction> instructions;
  private final Map<String, List<Instruction>> users = new HashMap<>();

  Body(String header, List<String> lines) {
    this.header = header;
    this.instructions = lines.stream().map(Instruction::new).toList();
  }

  /** The line that starts with {@code define}. */
  String header() {
    return header;
  }

  List<Instruction> instructions() {
    return instructions;
  }

  /** The instructions that need this value, apart from debug records and the sanitizer's hooks. */
  List<Instruction> users(String value) {
    if (users.isEmpty()) {
      for (Instruction user : instructions) {
        if (!user.isDebugRecord() && !Access.isHook(user)) {
          user.names()
              .forEach(name -> users.computeIfAbsent(name, key -> new ArrayList<>()).add(user));
        }
      }
    }
    return users.getOrDefault(value, List.of());
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(header).append('\n');
    instructions.forEach(instruction -> text.append(instruction).append('\n'));
    return text.append('}').toString();
  }
}
