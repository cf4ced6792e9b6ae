package offspan.analysis.sharing;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import offspan.analysis.rules.Answer;
import offspan.analysis.rules.Rules;
import offspan.analysis.shortcuts.Plan;
import offspan.analysis.shortcuts.Shortcut;

/** The guards that are known without looking at segments. Their numbers are positive. */
public final class LocksetGuards {
  /** That of a task's accesses to what it allocated itself. */
  private static final int OWNER = 1;

  /** What the guards of an access depend on, besides its lockset. */
  private static final int OWN = 1;

  private static final int READS = 2;

  private final Int2ObjectMap<Guards> byLockset = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<Guards> ofReads = new Int2ObjectOpenHashMap<>();
  private final Long2ObjectMap<Guards> combined = new Long2ObjectOpenHashMap<>();
  private final boolean ownersGuarded;

  /**
   * Reads {@code lockset_guard}, {@code read_guard} and {@code owner_guard}, as far as the
   * shortcuts allow.
   */
  public LocksetGuards(Rules.Answers answers, Plan plan) {
    if (plan.takes(Shortcut.LOCKS)) {
      answers.scan(
          Answer.LOCKSET_GUARD,
          "SELECT c0, dense_rank() OVER (ORDER BY c1, c2), reads FROM (SELECT *, 0 AS reads FROM %s UNION ALL SELECT *, 1 FROM "
              + answers.table(Answer.READ_GUARD).replace("%", "%%")
              + ")",
          row ->
              (row[2] == 0 ? byLockset : ofReads)
                  .merge((int) row[0], Guards.NONE.with(OWNER + (int) row[1]), Guards::and));
    }
    ownersGuarded =
        plan.takes(Shortcut.GUARDS)
            && !answers.query(Answer.OWNER_GUARD, "FROM %s", row -> true).isEmpty();
  }

  boolean ownersGuarded() {
    return ownersGuarded;
  }

  /** The guards of any access under a lockset. */
  Guards of(int lockset) {
    return byLockset.getOrDefault(lockset, Guards.NONE);
  }

  /**
   * Those of an access that is a plain read or not, to an object that is its task's {@code own} or
   * not.
   */
  Guards of(int lockset, boolean reads, boolean own) {
    int traits = (own && ownersGuarded ? OWN : 0) | (reads && !ofReads.isEmpty() ? READS : 0);
    if (traits == 0 && !ofReads.containsKey(lockset)) {
      return of(lockset);
    }
    return combined.computeIfAbsent(
        (long) traits << 32 | lockset,
        unused -> {
          Guards guards = (traits & OWN) == 0 ? of(lockset) : of(lockset).with(OWNER);
          if (!ofReads.containsKey(lockset)) {
            return guards;
          }
          return (traits & READS) == 0
              ? guards.withReadLock(lockset)
              : guards.and(ofReads.get(lockset));
        });
  }

  /** In a span, that of all accesses with one root. Their batches have compared those. */
  static int ofRoot(int number) {
    return Integer.MAX_VALUE - number;
  }
}
