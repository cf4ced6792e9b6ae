package offspan.report.wording;

import static offspan.report.wording.Wording.hex;

import java.util.List;
import offspan.report.Memory;
import offspan.report.Race;

/** Says what memory a race is on. */
public final class MemoryWording {
  private final Wording wording;

  MemoryWording(Wording wording) {
    this.wording = wording;
  }

  /** For use within a sentence, such as "mesh[3][5].load" or "the heap block". */
  public String name(Memory memory) {
    return memory.name().isEmpty() ? "the memory at " + hex(memory.address()) : memory.name();
  }

  /** For the title of races on one variable or block, such as "on mesh, a global variable". */
  public String subject(List<Race> races) {
    return subject(races.get(0));
  }

  String subject(Race race) {
    Memory memory = race.memory();
    boolean part = memory.size() > Math.min(race.first().size(), race.second().size());
    String offset = part ? ", at byte " + memory.offset() + " of " + memory.size() : "";
    if (memory.kind().equals("library")) {
      return "on the hidden state of " + memory.function();
    } else if (!memory.name().isEmpty()) {
      String scope =
          memory.kind().equals("global")
              ? "a global variable"
              : "a local variable of " + memory.function();
      return "on " + memory.name() + ", " + scope + offset;
    }
    boolean placed = memory.place().hasFile();
    return switch (memory.kind()) {
      case "heap" ->
          "on a heap block"
              + (placed ? " allocated at " + wording.where(memory.place()) : "")
              + offset;
      case "task" ->
          "on the private data of a task"
              + (placed ? " created at " + wording.where(memory.place()) : "");
      case "stack" -> "on a stack, at " + hex(memory.address());
      case "tls" -> "on thread-local storage, at " + hex(memory.address());
      default -> "at " + hex(memory.address());
    };
  }
}
