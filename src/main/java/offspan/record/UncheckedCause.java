package offspan.record;

import java.util.Locale;
import offspan.trace.Unchecked;

/** Why the recorder has left something out at some place in the program. */
enum UncheckedCause {
  ABANDONED_LOOP(
      "iterations on one thread against each other, since the loop outgrew --loop-memory or another limit"),
  UNMARKED_LOOP(
      "iterations on one thread against each other, since the compiler plugin cannot follow this kind of loop"),
  TASKS_IN_LOOP("the tasks that one iteration creates, against other iterations of its thread"),
  SYNCHRONISING_LOOP(
      "the later iterations on one thread against each other, since more of them synchronise than Offspan follows one by one"),
  IGNORED_ACCESSES("the accesses that an annotation for ThreadSanitizer asks to ignore"),
  EXCLUDED_REGION("the parallel regions that --only or --skip left out"),
  OMITTED_THREAD("the threads that were started within a parallel region while it was left out");

  /** What a run that was recorded with {@code --no-iterations} leaves out. */
  static final Unchecked ALL =
      new Unchecked(
          "no_iterations",
          "iterations on one thread against each other, and SIMD lanes, since the run was recorded with --no-iterations",
          "",
          0);

  private final String what;

  UncheckedCause(String what) {
    this.what = what;
  }

  /** Its name in the journal, and as a cause in reports. */
  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  Unchecked at(String file, int line) {
    return new Unchecked(word(), what, file, line);
  }
}
