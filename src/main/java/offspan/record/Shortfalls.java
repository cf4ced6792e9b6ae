package offspan.record;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import offspan.trace.Warning;

/** Says in what ways a recording shows less than the whole run. */
final class Shortfalls {
  private static final String CUT_SHORT = "cut_short";
  private static final String NO_OMPT = "no_ompt";

  /** Older releases of libomp lack these callbacks, and no false alarm comes of that. */
  private static final List<String> DISPENSABLE = List.of("dispatch", "target");

  private Shortfalls() {}

  static List<Warning> ofProcess(Journal journal, Ending ending) {
    List<Warning> warnings = new ArrayList<>();
    // After a fault, an entry may be missing because it could not be written.
    boolean trusted = journal.faults.isEmpty() && ending.fault().isEmpty();
    if (journal.reachedMaxTrace) {
      warnings.add(cutShortBy("--max-trace"));
    } else if (ending.interruption().isPresent()
        && (journal.pid == ending.pid() || !journal.exited)) {
      warnings.add(cutShortBy(ending.interruption().get()));
    } else if (trusted && !journal.exited) {
      warnings.add(
          Warning.incomplete(
              CUT_SHORT,
              "the trace is cut short: a process did not exit normally; it was killed, or called"
                  + " _exit or exec"));
    }
    journal.faults.stream().map(Fault::warning).distinct().forEach(warnings::add);
    ending.fault().map(Fault::warning).ifPresent(warnings::add);
    if (trusted && !journal.reachedMaxTrace) {
      runtimeTrouble(journal)
          .map(text -> Warning.incomplete(NO_OMPT, text))
          .ifPresent(warnings::add);
    }
    if (journal.forked) {
      warnings.add(
          Warning.incomplete(
              "forked", "a forked child used OpenMP without calling exec, and was not recorded"));
    }
    if (journal.damaged) {
      warnings.add(Warning.incomplete("damaged", "the recorder's journal was damaged"));
    }
    return warnings;
  }

  /** What concerns the recording as a whole. Its processes may have said some of it already. */
  static List<Warning> ofRecording(List<Journal> journals, Ending ending) {
    List<Warning> warnings = new ArrayList<>();
    ending.fault().map(Fault::warning).ifPresent(warnings::add);
    ending.interruption().map(Shortfalls::cutShortBy).ifPresent(warnings::add);
    if (showNothing(journals) && ending.fault().isEmpty()) {
      warnings.add(
          Warning.incomplete(
              "not_instrumented",
              "nothing was instrumented: the program ran no code that was built with offspan cc,"
                  + " c++ or fc"));
    }
    return warnings;
  }

  /** A plain program that runs on libomp has a journal too, with no module of ours in it. */
  static boolean showNothing(List<Journal> journals) {
    return journals.stream()
        .allMatch(journal -> !journal.modules.isEmpty() && journal.instrumented().isEmpty());
  }

  private static Warning cutShortBy(String interruption) {
    return Warning.incomplete(CUT_SHORT, "the trace is cut short by " + interruption);
  }

  private static Optional<String> runtimeTrouble(Journal journal) {
    boolean gompFirst =
        journal.modules.stream()
            .filter(module -> module.isNamed("libgomp") || module.isNamed("libomp."))
            .findFirst()
            .filter(module -> module.isNamed("libgomp"))
            .isPresent();
    String relink = "link with offspan cc, c++ or fc, and load no libgomp before the program";
    List<String> lacking =
        journal.refused.stream().filter(callback -> !DISPENSABLE.contains(callback)).toList();
    if (!lacking.isEmpty()) {
      return Optional.of(
          "the OpenMP runtime lacks OMPT's "
              + String.join(", ", lacking)
              + "; use a libomp that was built with LIBOMP_OMPT_OPTIONAL");
    } else if (gompFirst) {
      return Optional.of(
          (journal.attached
                  ? "libgomp was loaded first, and OMPT shows none of its regions; "
                  : "OMPT did not attach: libgomp was loaded, which has no OMPT; ")
              + relink);
    } else if (journal.restarted) {
      return Optional.of(
          "the OpenMP runtime was shut down, as by omp_pause_hard, and reported nothing once it had"
              + " started again, so the constructs that ran after that are not checked; use"
              + " omp_pause_soft while recording");
    }
    // A runtime that never started had nothing to report.
    return journal.attached
        ? Optional.empty()
        : journal.toolSetting.map(setting -> "OMPT did not attach: " + whyNotAttached(setting));
  }

  private static String whyNotAttached(String toolSetting) {
    return toolSetting.isEmpty() || toolSetting.equalsIgnoreCase("enabled")
        ? "another OMPT tool is linked in or preloaded, or the OpenMP runtime was built without"
            + " OMPT; no OpenMP construct is checked"
        : "OMP_TOOL=" + toolSetting + " is set, so no OpenMP construct is checked; unset it";
  }
}
