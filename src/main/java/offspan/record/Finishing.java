package offspan.record;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import offspan.base.OffspanException;
import offspan.record.Journal.Module;
import offspan.trace.Code.Global;
import offspan.trace.Declarations;
import offspan.trace.SourceFrame;
import offspan.trace.Unchecked;
import offspan.trace.Warning;
import offspan.trace.recorded.Manifest;
import offspan.trace.recorded.TraceFolder;
import offspan.trace.symbols.SourceText;

/** Makes a recording self-contained, by turning each process's journal into its manifest. */
public final class Finishing {
  private final Ending ending;
  private final Map<String, ModuleSymbols> symbols = new HashMap<>();

  /** Reads each module once, however many processes loaded it. */
  private Finishing(List<Journal> journals, Ending ending, long recordedUntil) {
    this.ending = ending;
    Map<String, ModuleSymbols.Wanted> wanted = new HashMap<>();
    for (Journal journal : journals) {
      for (Module module : journal.instrumented()) {
        ModuleSymbols.Wanted own =
            wanted.computeIfAbsent(
                module.path(),
                unused -> new ModuleSymbols.Wanted(new HashSet<>(), new TreeSet<>()));
        within(module, journal.pcs).forEach(pc -> own.calls().add(callBefore(pc, module)));
        within(module, journal.sanitized).forEach(pc -> own.calls().add(callBefore(pc, module)));
        within(module, journal.functions)
            .forEach(pc -> own.functions().add(callBefore(pc, module)));
      }
    }
    SourceText text = new SourceText();
    wanted.forEach(
        (module, own) -> symbols.put(module, ModuleSymbols.read(module, recordedUntil, own, text)));
  }

  /** Finishes a recording that the supervisor has closed, and returns all of its warnings. */
  public static List<Warning> finish(Path recording) {
    return finish(recording, OptionalLong.empty());
  }

  /**
   * One that is finished late replaces no other, and takes no source lines from a module that has
   * changed after {@code lateSince}, in milliseconds. Until the summary is written nothing is
   * deleted, so that this can be done again.
   */
  static List<Warning> finish(Path recording, OptionalLong lateSince) {
    Ending ending = Ending.read(recording);
    List<Path> processes = TraceFolder.processesOf(recording);
    List<Journal> journals = processes.stream().map(Journal::read).toList();
    Finishing finishing = new Finishing(journals, ending, lateSince.orElse(Long.MAX_VALUE));
    Set<Warning> warnings = new LinkedHashSet<>();
    for (Journal journal : journals) {
      Manifest manifest = finishing.manifestOf(journal);
      manifest.write(journal.folder);
      warnings.addAll(manifest.warnings());
    }
    List<Warning> own = new ArrayList<>(Shortfalls.ofRecording(journals, ending));
    // What ended several processes is said of the whole too, so that a report says it once.
    if (journals.size() < 2 || TraceFolder.rankInName(recording).isPresent()) {
      own.removeAll(warnings);
    }
    own.addAll(Gaps.unusedSelectors(recording, journals));
    boolean faulty =
        lateSince.isPresent()
            || ending.fault().isPresent()
            || Shortfalls.showNothing(journals)
            || journals.stream().anyMatch(journal -> !journal.faults.isEmpty());
    if (faulty) {
      Replacement.abandon(recording).ifPresent(own::add);
    }
    Origin.noteEnd(recording, Instant.now());
    TraceFolder.summarise(recording, processes, own);
    if (!faulty) {
      Replacement.carryOut(recording);
    }
    for (Path process : processes) {
      Stream.of(Journal.FILE, Gaps.COUNTS).map(process::resolve).forEach(Finishing::delete);
    }
    Stream.of(Ending.FILE, Gaps.SELECTORS).map(recording::resolve).forEach(Finishing::delete);
    warnings.addAll(own);
    return List.copyOf(warnings);
  }

  private Manifest manifestOf(Journal journal) {
    Set<Warning> warnings = new LinkedHashSet<>(Shortfalls.ofProcess(journal, ending));
    Map<Long, List<SourceFrame>> sources = new HashMap<>();
    List<Global> globals = new ArrayList<>();
    Declarations declarations = Declarations.NONE;
    List<Unchecked> unchecked = new ArrayList<>();
    for (Module module : journal.instrumented()) {
      ModuleSymbols known = Objects.requireNonNull(symbols.get(module.path()));
      warnings.addAll(known.notes());
      for (long pc : within(module, journal.pcs)) {
        List<SourceFrame> frames = known.frames().getOrDefault(callBefore(pc, module), List.of());
        List<SourceFrame> earlier = sources.putIfAbsent(pc, frames);
        if (earlier != null && !earlier.equals(frames)) {
          sources.put(pc, List.of());
          warnings.add(tookThePlaceOfAnother(module));
        }
      }
      filesWithoutPlugin(journal, module, known)
          .forEach(file -> unchecked.add(Unchecked.withoutPlugin(file)));
      if (!within(module, journal.sanitized).isEmpty()) {
        unchecked.addAll(known.table().unsupported());
      }
      declarations = declarations.with(known.declarations(), module.bias());
      known.table().variables().forEach(variable -> globals.add(variable.movedBy(module.bias())));
    }
    unchecked.addAll(uncheckedPlaces(journal, sources));
    unchecked.addAll(Gaps.ofProcess(journal, sources));
    return new Manifest(
        journal.run,
        journal.threads,
        journal.createsThreads,
        List.copyOf(warnings),
        sources,
        globals,
        declarations.locals(),
        declarations,
        journal.hiddenStates,
        unchecked);
  }

  private static Set<Unchecked> uncheckedPlaces(
      Journal journal, Map<Long, List<SourceFrame>> sources) {
    Set<Unchecked> places = new LinkedHashSet<>();
    if (journal.withoutIterations) {
      places.add(UncheckedCause.ALL);
    }
    journal.uncheckedPlaces.forEach(
        (reason, pcs) -> {
          for (long pc : new TreeSet<>(pcs)) {
            List<SourceFrame> frames = sources.getOrDefault(pc, List.of());
            places.add(
                frames.isEmpty()
                    ? reason.at("", 0)
                    : reason.at(frames.get(0).file(), frames.get(0).line()));
          }
        });
    return places;
  }

  /** System headers are left out, unless nothing else is known. The module then stands for them. */
  private static List<String> filesWithoutPlugin(
      Journal journal, Module module, ModuleSymbols known) {
    List<Long> functions = within(module, journal.sanitized);
    List<String> files =
        functions.stream()
            .flatMap(pc -> known.frames().getOrDefault(callBefore(pc, module), List.of()).stream())
            .map(SourceFrame::file)
            .filter(SourceFrame::isUserFile)
            .distinct()
            .sorted()
            .toList();
    return files.isEmpty() && !functions.isEmpty() ? List.of(module.path()) : files;
  }

  private static Warning tookThePlaceOfAnother(Module module) {
    return Warning.note(
        "no_source_lines",
        module.path() + " was loaded where another library had been; both are shown by address");
  }

  private static List<Long> within(Module module, Set<Long> pcs) {
    return pcs.stream().filter(pc -> module.holds(pc - 1)).toList();
  }

  /** Logs hold return addresses. The call ends one byte earlier. */
  private static long callBefore(long pc, Module module) {
    return pc - 1 - module.bias();
  }

  private static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw OffspanException.io("delete", file, e);
    }
  }
}
