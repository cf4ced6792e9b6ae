package offspan.analysis.sharing;

import static offspan.trace.AccessKind.ATOMIC_READ;
import static offspan.trace.AccessKind.ATOMIC_WRITE;
import static offspan.trace.AccessKind.READ;

import java.util.Arrays;
import offspan.analysis.rules.Answer;
import offspan.analysis.rules.Rules;
import offspan.trace.AccessKind;

/** Which kinds of access can race, by the relation {@code conflicting}. Sets of kinds are bits. */
public final class Conflicts {
  /** Lets every two kinds race. */
  public static final Conflicts ALL = new Conflicts(-1);

  private final int[] conflicting = new int[Sites.KINDS];

  private Conflicts(int kinds) {
    Arrays.fill(conflicting, kinds | 1 << (Sites.KINDS - 1));
    conflicting[Sites.KINDS - 1] = -1;
  }

  public static Conflicts read(Rules.Answers answers) {
    Conflicts conflicts = new Conflicts(0);
    for (int[] kinds :
        answers.query(
            Answer.CONFLICTING,
            "FROM %s",
            row ->
                new int[] {Sites.kindNamed(row.getString(1)), Sites.kindNamed(row.getString(2))})) {
      conflicts.conflicting[kinds[0]] |= 1 << kinds[1];
      conflicts.conflicting[kinds[1]] |= 1 << kinds[0];
    }
    return conflicts;
  }

  public boolean between(int kind, int other) {
    return with(kind, 1 << other);
  }

  /** Whether two reads or two atomics conflict, which the recorder does not compare in loops. */
  public boolean goBeyondRecorder() {
    return among(setOf(READ, ATOMIC_READ)) || among(setOf(ATOMIC_READ, ATOMIC_WRITE));
  }

  private static int setOf(AccessKind one, AccessKind other) {
    return 1 << one.ordinal() | 1 << other.ordinal();
  }

  /** Whether a kind conflicts with any of a set. */
  public boolean with(int kind, int kinds) {
    return (conflicting[kind] & kinds) != 0;
  }

  /** Whether any two of a set conflict. */
  boolean among(int kinds) {
    for (int rest = kinds; rest != 0; rest &= rest - 1) {
      if (with(Integer.numberOfTrailingZeros(rest), kinds)) {
        return true;
      }
    }
    return false;
  }

  /** Some kinds of which no two conflict. With the built-in rules, they are those that read. */
  int passive() {
    int passive = 0;
    for (int kind = 0; kind < Sites.KINDS; kind++) {
      passive |= among(passive | 1 << kind) ? 0 : 1 << kind;
    }
    return passive;
  }
}
