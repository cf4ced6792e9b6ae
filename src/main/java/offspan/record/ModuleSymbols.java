package offspan.record;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import offspan.OffspanException;
import offspan.trace.SourceFrame;
import offspan.trace.Warning;
import offspan.trace.recorded.Manifest.Global;
import offspan.trace.symbols.Symbolizer;

/** What a trace keeps of one module's file, by the addresses for which it was linked. */
record ModuleSymbols(
    Map<Long, List<SourceFrame>> frames, List<Global> variables, List<Warning> notes) {

  /** A module whose symbols cannot be read costs the trace its source lines, and nothing else. */
  static ModuleSymbols read(String module, Set<Long> calls) {
    try {
      List<Global> variables = Variables.of(Path.of(module));
      Optional<Symbolizer> symbolizer = Symbolizer.find();
      if (symbolizer.isEmpty()) {
        return new ModuleSymbols(
            Map.of(), variables, noLines("neither llvm-symbolizer nor addr2line is on PATH"));
      }
      Map<Long, List<SourceFrame>> frames = symbolizer.get().resolve(Path.of(module), calls);
      boolean hasLines =
          calls.isEmpty()
              || frames.values().stream().flatMap(List::stream).anyMatch(frame -> frame.line() > 0);
      return new ModuleSymbols(
          frames, variables, hasLines ? List.of() : noLines(module + " has no debug information"));
    } catch (OffspanException | InvalidPathException e) {
      return new ModuleSymbols(Map.of(), List.of(), noLines(String.valueOf(e.getMessage())));
    }
  }

  private static List<Warning> noLines(String reason) {
    return List.of(Warning.note("no_source_lines", "races are shown by address: " + reason));
  }
}
