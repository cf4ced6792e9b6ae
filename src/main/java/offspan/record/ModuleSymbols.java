package offspan.record;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import offspan.base.OffspanException;
import offspan.trace.Code.Global;
import offspan.trace.Declarations;
import offspan.trace.SourceFrame;
import offspan.trace.Warning;
import offspan.trace.symbols.DeclarationReader;
import offspan.trace.symbols.SourceText;
import offspan.trace.symbols.Symbolizer;

/** What a trace keeps of one module's file, by the addresses for which it was linked. */
record ModuleSymbols(
    Map<Long, List<SourceFrame>> frames,
    SymbolTable table,
    Declarations declarations,
    List<Warning> notes) {
  /**
   * The addresses to look up: of calls, for their lines, and within functions, for their locals.
   */
  record Wanted(Set<Long> calls, Set<Long> functions) {}

  /** A module whose symbols cannot be read costs the trace its source lines, and nothing else. */
  static ModuleSymbols read(String module, long recordedUntil, Wanted wanted, SourceText text) {
    try {
      Path file = Path.of(module);
      if (file.toFile().lastModified() > recordedUntil) {
        return withoutLines(
            SymbolTable.NONE, module + " was built again before the trace was finished");
      }
      SymbolTable table = SymbolTable.of(file);
      Optional<Symbolizer> symbolizer = Symbolizer.find();
      if (symbolizer.isEmpty()) {
        return withoutLines(table, "neither llvm-symbolizer nor addr2line is on PATH");
      }
      CompletableFuture<Declarations> declarations =
          CompletableFuture.supplyAsync(() -> declarationsIn(file, table.variables(), wanted));
      Map<Long, List<SourceFrame>> frames =
          new HashMap<>(symbolizer.get().resolve(file, wanted.calls()));
      frames.replaceAll(
          (call, found) -> found.stream().map(frame -> completed(frame, file, text)).toList());
      boolean hasLines =
          wanted.calls().isEmpty()
              || frames.values().stream().flatMap(List::stream).anyMatch(frame -> frame.line() > 0);
      if (!hasLines) {
        // The symbol table may still name a file, in which all code would count as one place.
        frames.replaceAll((call, found) -> found.stream().map(ModuleSymbols::withoutFile).toList());
      }
      return new ModuleSymbols(
          frames,
          table,
          declarations.join(),
          hasLines ? List.of() : noLines(module + " has no debug information"));
    } catch (OffspanException | InvalidPathException e) {
      return withoutLines(SymbolTable.NONE, String.valueOf(e.getMessage()));
    }
  }

  /** Types only name memory, and a query that needs a missing one says so. */
  private static Declarations declarationsIn(Path module, List<Global> globals, Wanted wanted) {
    try {
      return DeclarationReader.read(module, globals, wanted.functions());
    } catch (OffspanException e) {
      return Declarations.NONE;
    }
  }

  private static SourceFrame completed(SourceFrame frame, Path module, SourceText text) {
    long checksum = SourceText.UNKNOWN;
    if (SourceFrame.isUserFile(frame.file())) {
      boolean outdated = new File(frame.file()).lastModified() > module.toFile().lastModified();
      checksum = outdated ? SourceText.OUTDATED : text.checksum(frame.file(), frame.line());
    }
    return new SourceFrame(
        frame.function(),
        frame.file().replaceAll("(?<![^/])\\./", ""),
        frame.line(),
        frame.column(),
        module.getFileName().toString(),
        checksum);
  }

  private static SourceFrame withoutFile(SourceFrame frame) {
    return new SourceFrame(frame.function(), "", 0, 0, frame.module(), SourceText.UNKNOWN);
  }

  private static ModuleSymbols withoutLines(SymbolTable table, String reason) {
    return new ModuleSymbols(Map.of(), table, Declarations.NONE, noLines(reason));
  }

  private static List<Warning> noLines(String reason) {
    return List.of(Warning.note("no_source_lines", "races are shown by address: " + reason));
  }
}
