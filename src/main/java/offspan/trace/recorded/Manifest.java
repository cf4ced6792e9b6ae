package offspan.trace.recorded;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import offspan.base.OffspanException;
import offspan.trace.Code.Global;
import offspan.trace.Code.HiddenState;
import offspan.trace.Code.Local;
import offspan.trace.Declarations;
import offspan.trace.Limits;
import offspan.trace.SourceFrame;
import offspan.trace.Unchecked;
import offspan.trace.Warning;

/**
 * What a process's logs need to be read without the program that wrote them.
 *
 * @param run the nonce that every block of the process's logs carries, or 0 if it is not known
 * @param threads how many logs there are; they are numbered from 0
 * @param createsThreads whether the program started threads of its own
 * @param sources the frames, innermost first, of each return address in an instrumented module;
 *     none where the module has no debug information
 */
public record Manifest(
    long run,
    int threads,
    boolean createsThreads,
    List<Warning> warnings,
    Map<Long, List<SourceFrame>> sources,
    List<Global> globals,
    List<Local> locals,
    Declarations declarations,
    List<HiddenState> hiddenStates,
    List<Unchecked> unchecked) {
  private static final String FILE = "manifest";

  /** Never fails for damage: a manifest that cannot be trusted gives way to a warning. */
  public static Manifest read(Path processFolder) {
    Path file = processFolder.resolve(FILE);
    Optional<Manifest> manifest;
    try {
      manifest = CheckedRows.read(file).map(rows -> parse(file, rows));
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      manifest = Optional.empty();
    }
    return manifest.orElseGet(() -> standIn(processFolder));
  }

  public void write(Path processFolder) {
    CheckedRows rows = new CheckedRows();
    rows.add("process", Long.toHexString(run), threads, createsThreads);
    warnings.forEach(rows::add);
    new TreeMap<>(sources)
        .forEach(
            (pc, frames) -> {
              rows.add("pc", Long.toHexString(pc));
              for (SourceFrame frame : frames) {
                rows.add(
                    "frame",
                    frame.function(),
                    frame.file(),
                    frame.line(),
                    frame.column(),
                    frame.module(),
                    Long.toHexString(frame.checksum()));
              }
            });
    for (Global global : globals) {
      rows.add(
          "global",
          global.name(),
          Long.toHexString(global.address()),
          global.size(),
          global.module());
    }
    for (Local local : locals) {
      rows.add(
          "local",
          Long.toHexString(local.pc()),
          local.function(),
          local.name(),
          local.offset(),
          local.size());
    }
    DeclarationRows.write(declarations, rows);
    for (HiddenState state : hiddenStates) {
      rows.add(
          "hidden_state",
          Long.toHexString(state.pc()),
          Long.toHexString(state.address()),
          state.size(),
          state.function(),
          state.twin());
    }
    unchecked.forEach(
        place -> rows.add("unchecked", place.cause(), place.what(), place.file(), place.line()));
    rows.writeTo(processFolder.resolve(FILE));
  }

  private static Manifest parse(Path file, List<List<String>> rows) {
    List<Warning> warnings = new ArrayList<>();
    Map<Long, List<SourceFrame>> sources = new HashMap<>();
    List<Global> globals = new ArrayList<>();
    List<Local> locals = new ArrayList<>();
    List<Unchecked> unchecked = new ArrayList<>();
    List<HiddenState> hiddenStates = new ArrayList<>();
    DeclarationRows declared = new DeclarationRows();
    List<SourceFrame> frames = new ArrayList<>();
    for (List<String> row : rows.subList(1, rows.size())) {
      switch (row.get(0)) {
        case CheckedRows.WARNING -> warnings.add(CheckedRows.warning(row));
        case "pc" -> {
          frames = new ArrayList<>();
          sources.put(hex(row.get(1)), frames);
        }
        case "frame" -> frames.add(frame(row));
        case "local" -> locals.add(local(row));
        case DeclarationRows.TYPE, DeclarationRows.FIELD, DeclarationRows.VARIABLE ->
            declared.read(row);
        case "global" ->
            globals.add(
                new Global(
                    row.get(1),
                    hex(row.get(2)),
                    Long.parseLong(row.get(3)),
                    row.size() > 4 ? row.get(4) : ""));
        case "hidden_state" ->
            hiddenStates.add(
                new HiddenState(
                    hex(row.get(1)),
                    hex(row.get(2)),
                    Long.parseLong(row.get(3)),
                    row.get(4),
                    row.get(5)));
        case "unchecked" ->
            unchecked.add(
                new Unchecked(row.get(1), row.get(2), row.get(3), Integer.parseInt(row.get(4))));
        default -> throw new IllegalArgumentException("unknown row " + row.get(0));
      }
    }
    List<String> head = rows.get(0);
    int threads = Integer.parseInt(head.get(2));
    if (threads > Limits.THREADS) {
      throw new OffspanException(
          file + ": the process has more than the limit of " + Limits.THREADS + " threads");
    }
    boolean createsThreads = head.size() > 3 && Boolean.parseBoolean(head.get(3));
    return new Manifest(
        hex(head.get(1)),
        threads,
        createsThreads,
        warnings,
        sources,
        globals,
        locals,
        declared.declarations(),
        hiddenStates,
        unchecked);
  }

  private static SourceFrame frame(List<String> row) {
    return new SourceFrame(
        row.get(1),
        row.get(2),
        Integer.parseInt(row.get(3)),
        Integer.parseInt(row.get(4)),
        row.get(5),
        hex(row.get(6)));
  }

  private static Local local(List<String> row) {
    return new Local(
        hex(row.get(1)),
        row.get(2),
        row.get(3),
        Long.parseLong(row.get(4)),
        Long.parseLong(row.get(5)));
  }

  private static Manifest standIn(Path processFolder) {
    Warning warning =
        Warning.incomplete(
            "damaged",
            processFolder.resolve(FILE)
                + " is missing or damaged, so source lines and the way the run ended are unknown");
    int threads = TraceFolder.countLogs(processFolder);
    return new Manifest(
        0,
        threads,
        true,
        List.of(warning),
        Map.of(),
        List.of(),
        List.of(),
        Declarations.NONE,
        List.of(),
        List.of());
  }

  private static long hex(String digits) {
    return Long.parseUnsignedLong(digits, 16);
  }
}
