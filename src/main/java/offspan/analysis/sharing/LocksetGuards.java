package offspan.analysis.sharing;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import offspan.analysis.rules.Answer;
import offspan.analysis.rules.Rules;
import offspan.analysis.shortcuts.Plan;
import offspan.analysis.shortcuts.Shortcut;

/** The guards that are known without looking at segments. Their numbers are positive. */
public final class LocksetGuards {
  /** That of a task's accesses to what it allocated itself. */
  private static final int OWNER = 1;

  private final Int2ObjectMap<Guards> byLockset = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<Guards> ofOwners = new Int2ObjectOpenHashMap<>();
  private final boolean ownersGuarded;

  /** Reads {@code lockset_guard} and {@code owner_guard}, as far as the shortcuts allow. */
  public LocksetGuards(Rules.Answers answers, Plan plan) {
    if (plan.takes(Shortcut.LOCKS)) {
      answers.scan(
          Answer.LOCKSET_GUARD,
          "SELECT c0, dense_rank() OVER (ORDER BY c1, c2) FROM %s",
          row -> byLockset.put((int) row[0], of((int) row[0], false).with(OWNER + (int) row[1])));
    }
    ownersGuarded =
        plan.takes(Shortcut.GUARDS)
            && !answers.query(Answer.OWNER_GUARD, "FROM %s", row -> true).isEmpty();
  }

  boolean ownersGuarded() {
    return ownersGuarded;
  }

  /**
   * The guards of an access under a lockset, to an object that is its task's {@code own} or not.
   */
  Guards of(int lockset, boolean own) {
    return own && ownersGuarded
        ? ofOwners.computeIfAbsent(lockset, unused -> of(lockset, false).with(OWNER))
        : byLockset.getOrDefault(lockset, Guards.NONE);
  }
}
