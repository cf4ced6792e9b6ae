package offspan.trace.sword;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import offspan.base.OffspanException;
import offspan.trace.Code;
import offspan.trace.SourceFrame;
import offspan.trace.sword.Findings.Cause;
import offspan.trace.symbols.Elf;
import offspan.trace.symbols.SymbolTable;
import offspan.trace.symbols.Symbolizer;
import org.jspecify.annotations.Nullable;

/** Gives a log's pcs their source lines, or says why they have none. */
final class SourceLines {
  private static final String ADDRESSES_ONLY = "races are shown by address";

  private SourceLines() {}

  static void locate(Code code, LogFolder folder, @Nullable Path executable, Findings findings) {
    Set<Long> pcs = code.pcs();
    Optional<Path> source = Optional.ofNullable(executable).or(folder::symbolTable);
    if (source.isEmpty()) {
      findings.add(
          Cause.NO_SOURCE_LINES,
          folder.path().toString(),
          ADDRESSES_ONLY
              + "; for source lines, name the program with --executable or put a symbols.tsv"
              + " beside this folder");
      return;
    }
    if (executable != null && Elf.isPositionIndependent(executable)) {
      findings.add(
          Cause.NO_SOURCE_LINES,
          executable.toString(),
          "it is position-independent and SWORD does not log where it was loaded, so "
              + ADDRESSES_ONLY
              + "; link it with -no-pie and run it again");
      return;
    }
    Map<Long, List<SourceFrame>> frames =
        executable == null ? SymbolTable.read(source.get()) : lookUp(executable, pcs);
    pcs.forEach(pc -> code.locate(pc, frames.getOrDefault(pc, List.of())));
    boolean anyLine =
        pcs.stream().flatMap(pc -> code.sourceOf(pc).stream()).anyMatch(frame -> frame.line() > 0);
    if (!anyLine && !pcs.isEmpty()) {
      findings.add(
          Cause.NO_SOURCE_LINES,
          source.get().toString(),
          "it has a line for none of the log's instructions, so "
              + ADDRESSES_ONLY
              + "; use the very program that wrote the log, built with -g");
    }
  }

  /** SWORD logs return addresses. The call that made the record ends one byte earlier. */
  private static Map<Long, List<SourceFrame>> lookUp(Path executable, Set<Long> pcs) {
    Symbolizer symbolizer =
        Symbolizer.find()
            .orElseThrow(
                () ->
                    new OffspanException(
                        executable
                            + ": reading its source lines needs llvm-symbolizer or addr2line on"
                            + " PATH; install LLVM or binutils"));
    Map<Long, List<SourceFrame>> frames = new HashMap<>();
    symbolizer
        .resolve(executable, pcs.stream().map(pc -> pc - 1).toList())
        .forEach((call, found) -> frames.put(call + 1, found));
    return frames;
  }
}
