package offspan.trace.sword;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import offspan.trace.Code;
import offspan.trace.SourceFrame;
import offspan.trace.sword.Findings.Cause;
import org.jspecify.annotations.Nullable;

/**
 * Says in which construct's body a site lies, by the functions that compilers outline bodies into.
 * A site in any other function lies in none: whatever calls it, its name does not tell.
 */
final class Bodies {
  /** An outlined function. The file tells apart those that older compilers name alike. */
  record Body(String name, String file) {
    /**
     * Whether {@code inner} is a construct written inside this one: clang then extends the name.
     */
    boolean encloses(Body inner) {
      return file.equals(inner.file) && inner.name.startsWith(name + OUTLINED);
    }

    /** Whether the construct is written inside another. */
    boolean isEnclosed() {
      return name.indexOf(OUTLINED) != name.lastIndexOf(OUTLINED);
    }

    /** Whether the construct stands directly in {@code main}, which no region calls. */
    boolean isOutermost() {
      return name.startsWith("main" + OUTLINED) && !isEnclosed();
    }
  }

  private static final String OUTLINED = ".omp_outlined";
  private static final String GCC_OUTLINED = "._omp_fn.";
  private static final String TASK_ENTRY = ".omp_task_entry.";

  /**
   * What demanglers put around the suffix of a C++ function's name, and what sets a body apart from
   * the wrapper that clang gives it under {@code -g}.
   */
  private static final Pattern DECORATION =
      Pattern.compile(" \\[clone | \\((?=\\.)|[)\\]]|_debug__");

  private final @Nullable Body[] bySite;
  private final BitSet taskSites = new BitSet();
  private Optional<SourceFrame> someTask = Optional.empty();

  Bodies(Code code) {
    List<List<SourceFrame>> sites =
        code.sites().stream()
            .map(site -> code.sourceOf(code.stacks().get(site.stack() - 1).pc()))
            .toList();
    // A clang that names regions after their function leaves the bare name to tasks.
    boolean bareMeansTask =
        sites.stream()
            .flatMap(List::stream)
            .anyMatch(each -> each.function().indexOf(OUTLINED) > 0);
    bySite = new Body[sites.size() + 1];
    for (int site = 1; site <= sites.size(); site++) {
      List<SourceFrame> frames = sites.get(site - 1);
      if (frames.stream().anyMatch(frame -> isTask(frame.function(), bareMeansTask))) {
        taskSites.set(site);
        someTask = someTask.filter(frame -> frame.line() > 0).or(() -> Optional.of(frames.get(0)));
      } else {
        bySite[site] = bodyOf(frames);
      }
    }
  }

  @Nullable Body of(int site) {
    return bySite[site];
  }

  Set<Body> of(BitSet sites) {
    Set<Body> bodies = new HashSet<>();
    sites.stream().filter(site -> of(site) != null).forEach(site -> bodies.add(of(site)));
    return bodies;
  }

  /** Whether a thread is running an explicit task at {@code site}, given whether it was before. */
  boolean inTask(int site, boolean before) {
    return taskSites.get(site) || (before && bySite[site] == null);
  }

  void reportTasks(Path log, Findings findings) {
    someTask.ifPresent(
        task ->
            findings.add(
                Cause.EXPLICIT_TASKS,
                log.toString(),
                "the code at "
                    + task.file()
                    + ":"
                    + task.line()
                    + " ran in an explicit task. SWORD does not log what orders tasks, so their"
                    + " accesses are left out"));
  }

  private static boolean isTask(String function, boolean bareMeansTask) {
    return function.startsWith(TASK_ENTRY) || (bareMeansTask && function.startsWith(OUTLINED));
  }

  private static @Nullable Body bodyOf(List<SourceFrame> frames) {
    for (SourceFrame frame : frames) {
      if (frame.function().contains(OUTLINED) || frame.function().contains(GCC_OUTLINED)) {
        return new Body(DECORATION.matcher(frame.function()).replaceAll(""), frame.file());
      }
    }
    return null;
  }
}
