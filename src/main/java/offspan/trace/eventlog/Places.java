package offspan.trace.eventlog;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import offspan.trace.Code;
import offspan.trace.Footprint;
import offspan.trace.SourceFrame;

/** Turns the places that lines name into stacks, inventing an instruction where none is given. */
final class Places {
  /** Invented instructions lie above every address that a log may name. */
  private static final long FIRST_INVENTED_PC = Footprint.ADDRESS_LIMIT;

  private static final SourceFrame NOWHERE = new SourceFrame("", "", 0, 0);

  private final Path log;
  private final Code code;
  private final Map<SourceFrame, Long> inventedPcs = new HashMap<>();
  private final Map<String, String> resolvedFiles = new HashMap<>();

  Places(Path log, Code code) {
    this.log = log;
    this.code = code;
  }

  /** The line's own place, on top of its "stack", which lists frames from the innermost out. */
  int stackOf(Fields line) {
    int stack = Code.NO_STACK;
    if (line.has("stack")) {
      List<Fields> frames = line.objects("stack");
      for (int depth = frames.size() - 1; depth >= 0; depth--) {
        stack = push(stack, frames.get(depth));
        frames.get(depth).rejectUnread();
      }
    }
    return push(stack, line);
  }

  /** The place of an access that names none: its line in the log. */
  int lineOfLog(long lineNumber) {
    int line = (int) Math.min(lineNumber, Integer.MAX_VALUE);
    return code.stack(Code.NO_STACK, invent(new SourceFrame("", log.toString(), line, 0)));
  }

  private int push(int caller, Fields place) {
    SourceFrame source =
        new SourceFrame(
            place.textOr("function", ""),
            resolvedFiles.computeIfAbsent(place.textOr("file", ""), this::resolve),
            (int) place.numberOr("line", 0, Integer.MAX_VALUE, 0),
            (int) place.numberOr("column", 0, Integer.MAX_VALUE, 0));
    long returnAddress = place.numberOr("codeptr_ra", 0, FIRST_INVENTED_PC - 1, 0);
    long pc = place.numberOr("pc", 0, FIRST_INVENTED_PC - 1, returnAddress);
    if (source.equals(NOWHERE)) {
      return pc == 0 ? caller : code.stack(caller, pc);
    }
    if (pc != 0 && code.sourceOf(pc).isEmpty()) {
      code.locate(pc, List.of(source));
    }
    // Inlined frames share an instruction, and each must keep its own line.
    boolean standsForSource = code.sourceOf(pc).equals(List.of(source));
    return code.stack(caller, standsForSource ? pc : invent(source));
  }

  private long invent(SourceFrame source) {
    Long pc = inventedPcs.get(source);
    if (pc == null) {
      pc = FIRST_INVENTED_PC + inventedPcs.size();
      inventedPcs.put(source, pc);
      code.locate(pc, List.of(source));
    }
    return pc;
  }

  private String resolve(String file) {
    try {
      Path beside = log.resolveSibling(file);
      return Files.isRegularFile(beside) ? beside.normalize().toString() : file;
    } catch (InvalidPathException e) {
      return file;
    }
  }
}
