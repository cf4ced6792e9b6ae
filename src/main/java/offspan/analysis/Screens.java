package offspan.analysis;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import offspan.store.Database;
import offspan.trace.AccessKind;

/**
 * What the rules say of whole classes of accesses: which kinds conflict, which locksets exclude.
 */
final class Screens {
  static final int KINDS = AccessKind.values().length + 1;

  /** For each kind, the kinds that it conflicts with, as bits. */
  private final int[] conflicts = new int[KINDS];

  private final Int2ObjectMap<Guards> guardsByLockset = new Int2ObjectOpenHashMap<>();

  private boolean ownersExempt;

  private Screens() {}

  /** Lets everything through. */
  static Screens none() {
    Screens screens = new Screens();
    Arrays.fill(screens.conflicts, -1);
    return screens;
  }

  static Screens read(Database database, Rules.Tables answers) {
    Screens screens = new Screens();
    for (int[] kinds :
        database.query(
            "SELECT c0, c1 FROM " + answers.of(Answer.CONFLICTING),
            row ->
                new int[] {Sites.kindNamed(row.getString(1)), Sites.kindNamed(row.getString(2))})) {
      screens.conflicts[kinds[0]] |= 1 << kinds[1];
      screens.conflicts[kinds[1]] |= 1 << kinds[0];
    }
    database.scanTemporary(
        "SELECT c0, dense_rank() OVER (ORDER BY c1, c2) FROM " + answers.of(Answer.LOCKSET_GUARD),
        row ->
            screens.guardsByLockset.put(
                (int) row[0], screens.guards((int) row[0]).with((int) row[1])));
    screens.ownersExempt =
        !database.query("FROM " + answers.of(Answer.OWNER_GUARD), row -> true).isEmpty();
    return screens;
  }

  /** Whether a task's accesses to what it allocated itself never race with each other. */
  boolean ownersExempt() {
    return ownersExempt;
  }

  boolean conflict(int kind, int other) {
    return (conflicts[kind] & 1 << other) != 0;
  }

  /** Whether any two of a set of kinds, given as bits, conflict. */
  boolean anyConflict(int kinds) {
    for (int rest = kinds; rest != 0; rest &= rest - 1) {
      if ((conflicts[Integer.numberOfTrailingZeros(rest)] & kinds) != 0) {
        return true;
      }
    }
    return false;
  }

  boolean exclude(int lockset, int other) {
    return guards(lockset).meet(guards(other));
  }

  private Guards guards(int lockset) {
    return guardsByLockset.getOrDefault(lockset, Guards.NONE);
  }
}
