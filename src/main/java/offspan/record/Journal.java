package offspan.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import offspan.base.OffspanException;
import offspan.trace.Code.HiddenState;

/** What the recorder noted about one process while it ran: one entry on each line. */
final class Journal {
  static final String FILE = "journal";

  /** An executable or shared library, which the loader moved by {@code bias}. */
  record Module(long bias, long start, long end, boolean instrumented, String path) {
    boolean holds(long address) {
      return Long.compareUnsigned(address - start, end - start) < 0;
    }

    boolean isNamed(String prefix) {
      return path.startsWith(prefix, path.lastIndexOf('/') + 1);
    }
  }

  final Path folder;
  final List<Module> modules = new ArrayList<>();
  final Set<Long> pcs = new HashSet<>();

  /** An instruction of each function whose frames were logged. */
  final Set<Long> functions = new HashSet<>();

  /** An instruction of each function that ran and was compiled without a plugin. */
  final Set<Long> sanitized = new HashSet<>();

  /** For each reason, an instruction of each place that went unchecked for it. */
  final Map<UncheckedCause, Set<Long>> uncheckedPlaces = new EnumMap<>(UncheckedCause.class);

  /** Where some batches were left out: the accesses that teams made in those, and in the others. */
  final Set<Long> leftOutInTeam = new HashSet<>();

  final Set<Long> recordedInTeam = new HashSet<>();

  /** The selectors that have chosen a region, each as its option and its place. */
  final Set<String> matched = new HashSet<>();

  final List<HiddenState> hiddenStates = new ArrayList<>();
  final List<Fault> faults = new ArrayList<>();

  /** The callbacks that the runtime said it would never make. */
  final List<String> refused = new ArrayList<>();

  /** The value of OMP_TOOL, if the OpenMP runtime has started. */
  Optional<String> toolSetting = Optional.empty();

  /** Whether the runtime shut down and started again. */
  boolean restarted;

  long run;
  long pid;
  int threads;
  boolean attached;
  boolean forked;
  boolean createsThreads;
  boolean exited;
  boolean damaged;
  boolean withoutIterations;
  boolean reachedMaxTrace;

  private Journal(Path folder) {
    this.folder = folder;
  }

  static Journal read(Path processFolder) {
    Journal journal = new Journal(processFolder);
    Path file = processFolder.resolve(FILE);
    try {
      String text = new String(Files.readAllBytes(file), UTF_8);
      // Entries may repeat, and a process may die in the middle of one.
      text.substring(0, text.lastIndexOf('\n') + 1).lines().distinct().forEach(journal::add);
    } catch (NoSuchFileException e) {
      journal.damaged = true;
    } catch (IOException e) {
      throw OffspanException.io("read", file, e);
    }
    return journal;
  }

  List<Module> instrumented() {
    return modules.stream().filter(Module::instrumented).toList();
  }

  private void add(String line) {
    String[] entry = line.split(" ", 2);
    try {
      switch (entry[0]) {
        case "run" -> run = hex(entry[1]);
        case "pid" -> pid = Long.parseLong(entry[1]);
        case "thread" -> threads = Math.max(threads, Integer.parseInt(entry[1]) + 1);
        case "module" -> modules.add(module(entry[1].split(" ", 5)));
        case "pc" -> pcs.add(hex(entry[1]));
        case "function" -> functions.add(hex(entry[1]));
        case "sanitized" -> sanitized.add(hex(entry[1]));
        case "abandoned_loop",
            "unmarked_loop",
            "tasks_in_loop",
            "synchronising_loop",
            "ignored_accesses",
            "excluded_region",
            "omitted_thread" ->
            addUnchecked(entry[0], hex(entry[1]));
        case "no_iterations" -> withoutIterations = true;
        case "left_out_in_team" -> addCall(leftOutInTeam, hex(entry[1]));
        case "recorded_in_team" -> addCall(recordedInTeam, hex(entry[1]));
        case "matched" -> matched.add(entry[1]);
        case "max_trace" -> reachedMaxTrace = true;
        case "ompt" -> attached = true;
        case "runtime" -> toolSetting = Optional.of(entry[1]);
        case "restarted" -> restarted = true;
        case "refused" -> refused.add(entry[1]);
        case "creates_thread" -> createsThreads = true;
        case "hidden_state" -> hiddenStates.add(hiddenState(entry[1].split(" ", 5)));
        case "forked" -> forked = true;
        case "error" -> faults.add(Fault.parse(entry[1]));
        case "exit" -> exited = true;
        default -> damaged = true;
      }
    } catch (NumberFormatException | IndexOutOfBoundsException e) {
      damaged = true;
    }
  }

  private void addUnchecked(String reason, long pc) {
    UncheckedCause cause = UncheckedCause.valueOf(reason.toUpperCase(Locale.ROOT));
    addCall(uncheckedPlaces.computeIfAbsent(cause, unused -> new HashSet<>()), pc);
  }

  /** Its source will be looked up. */
  private void addCall(Set<Long> calls, long pc) {
    calls.add(pc);
    pcs.add(pc);
  }

  private static Module module(String[] fields) {
    return new Module(
        hex(fields[0]), hex(fields[1]), hex(fields[2]), fields[3].equals("1"), fields[4]);
  }

  private static HiddenState hiddenState(String[] fields) {
    return new HiddenState(
        hex(fields[0]),
        hex(fields[1]),
        hex(fields[2]),
        fields[3],
        fields[4].equals("-") ? "" : fields[4]);
  }

  private static long hex(String digits) {
    return Long.parseUnsignedLong(digits, 16);
  }
}
