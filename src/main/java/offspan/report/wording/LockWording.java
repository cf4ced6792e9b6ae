package offspan.report.wording;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import offspan.report.Access;
import offspan.report.Frame;
import offspan.report.Race;

/** Says which locks and critical sections the sides of a race hold. */
final class LockWording {
  /** The advice of {@code explain/cures.dl} that leaves the names to us. */
  private static final Set<String> ABOUT_LOCKS =
      Set.of("take the same lock on both sides", "give both critical sections the same name");

  private final Wording wording;

  LockWording(Wording wording) {
    this.wording = wording;
  }

  /** Such as "the lock `guard` taken at line 7". */
  String held(Access access, Frame home) {
    List<Access.Mutex> mutexes = access.context().mutexes();
    return mutexes.isEmpty()
        ? "no lock"
        : mutexes.stream().map(mutex -> name(mutex, home)).collect(Collectors.joining(" and "));
  }

  /** The advice, with what each side holds if it is about that. */
  String completed(String advice, Race race) {
    String cure = bare(advice);
    if (!ABOUT_LOCKS.contains(cure)) {
      return cure;
    }
    String first = held(race.first(), Wording.home(race));
    String second = held(race.second(), Wording.home(race));
    if (first.equals(second)) {
      return cure + ": each holds " + first + ", but not the same one";
    }
    boolean swap = race.first().context().mutexes().isEmpty();
    return "%s: one holds %s, the other %s"
        .formatted(cure, swap ? second : first, swap ? first : second);
  }

  /** The advice without the names, which it has already if it was read from a JSON report. */
  static String bare(String cure) {
    return ABOUT_LOCKS.stream().filter(each -> cure.startsWith(each + ": ")).findAny().orElse(cure);
  }

  private String name(Access.Mutex mutex, Frame home) {
    String at = wording.at(mutex.place(), home);
    String kind = mutex.kind().replace("test_", "").replace('_', ' ');
    String name = mutex.name().isEmpty() ? "" : " `" + mutex.name() + "`";
    return switch (kind) {
      case "critical" -> ((name + at).isEmpty() ? "a" : "the") + " critical section" + name + at;
      case "ordered" -> "the ordered region" + at;
      case "mutexinoutset" -> "a mutexinoutset dependence";
      case "atomic", "reduction" -> "the runtime's " + kind + " lock";
      default ->
          (name.isEmpty() ? "a " : "the ")
              + (kind.equals("pthread") ? "mutex" : kind)
              + name
              + (at.isEmpty() ? "" : " taken" + at);
    };
  }
}
