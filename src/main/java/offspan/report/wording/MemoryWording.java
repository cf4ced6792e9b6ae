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
    if (memory.kind().equals("library")) {
      return "the hidden state of " + memory.function();
    } else if (memory.kind().equals("heap") && memory.detail().element().isEmpty()) {
      return memory.name().isEmpty() ? "the heap block" : "the contents of " + memory.name();
    }
    return memory.name().isEmpty() ? "the memory at " + hex(memory.address()) : memory.spelling();
  }

  /** For the title of races on one variable or block, such as "on mesh, a global variable". */
  public String subject(List<Race> races) {
    Memory first = races.get(0).memory();
    boolean onePart =
        races.stream()
            .map(Race::memory)
            .allMatch(
                each ->
                    each.offset() == first.offset() && each.spelling().equals(first.spelling()));
    return onePart ? subject(races.get(0)) : whole(first);
  }

  String subject(Race race) {
    Memory memory = race.memory();
    String element = memory.detail().element();
    if (memory.kind().equals("heap") && !element.isEmpty()) {
      return "on " + element + ", in " + block(memory);
    } else if (!element.isEmpty() && !element.equals(declared(memory))) {
      String relation = element.matches("[^.%]*[\\])]") ? ", an element of " : ", part of ";
      return "on " + element + relation + declared(memory) + ", " + storage(memory);
    }
    boolean bounded = memory.kind().equals("heap") || !memory.name().isEmpty();
    boolean part =
        element.isEmpty()
            && bounded
            && memory.size() > Math.min(race.first().size(), race.second().size());
    return whole(memory) + (part ? ", at byte " + memory.offset() + " of " + memory.size() : "");
  }

  private String whole(Memory memory) {
    boolean named = !memory.name().isEmpty();
    return switch (memory.kind()) {
      case "library" -> "on " + name(memory);
      case "heap" ->
          "on " + (named ? "the contents of " + memory.name() + ", in " : "") + block(memory);
      default -> named ? "on " + declared(memory) + ", " + storage(memory) : nameless(memory);
    };
  }

  private String nameless(Memory memory) {
    return switch (memory.kind()) {
      case "task" ->
          "on the private data of a task"
              + (memory.place().hasFile() ? " created at " + wording.where(memory.place()) : "");
      case "stack" -> "on a stack, at " + hex(memory.address());
      case "tls" -> "on thread-local storage, at " + hex(memory.address());
      default -> "at " + hex(memory.address());
    };
  }

  private String block(Memory memory) {
    return "a heap block"
        + (memory.place().hasFile() ? " allocated at " + wording.where(memory.place()) : "");
  }

  /** The name without the Fortran module that qualifies it. */
  private static String declared(Memory memory) {
    String prefix = memory.detail().scope() + "::";
    return memory.name().startsWith(prefix)
        ? memory.name().substring(prefix.length())
        : memory.name();
  }

  private static String storage(Memory memory) {
    String function = memory.function();
    String scope = memory.detail().scope();
    return switch (memory.detail().storage()) {
      case "static" -> "a static variable of " + function;
      case "module" -> "a variable of the module " + scope;
      case "common" ->
          scope.isEmpty()
              ? "a variable in blank common"
              : "a variable in the common block " + scope;
      case "program" -> "a variable of " + function;
      case "saved" -> "a saved variable of " + function;
      case "initialised" ->
          "a variable of " + function + " that is saved because it has an initialiser";
      default ->
          memory.kind().equals("global") ? "a global variable" : "a local variable of " + function;
    };
  }
}
