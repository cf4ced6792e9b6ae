package offspan.analysis;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import offspan.replay.Rows;
import offspan.store.Database;

/**
 * Dismisses a contest whose neighbours in recorded order are ordered, since order is transitive.
 * That takes a linear number of questions where pairs would take the square.
 */
final class Chains {
  /** Is told of two neighbours, and says whether to go on. */
  @FunctionalInterface
  private interface Link {
    boolean visit(long neighbours);
  }

  /** DuckDB cannot spill the rows of a recursion. */
  private static final int QUESTIONS_PER_ROUND = 1 << 20;

  private final Sites sites;
  private final Screens screens;

  /** The neighbours that are not known to be ordered. */
  private RepetitiveSet open = new RepetitiveSet();

  private Batches batches = Batches.NONE;

  Chains(Sites sites, Screens screens) {
    this.sites = sites;
    this.screens = screens;
  }

  void add(Contest contest) {
    batches = batches.with(contest.batch());
    allLinks(
        contest.touches(),
        neighbours -> {
          open.add(neighbours);
          return true;
        });
  }

  /** Asks the rules about the neighbours in all contests added. */
  void ask(Database database, Rules rules) {
    if (open.isEmpty()) {
      return;
    }
    long[] sorted = open.toLongArray();
    Arrays.sort(sorted);
    open = new RepetitiveSet();
    for (int start = 0; start < sorted.length; start += QUESTIONS_PER_ROUND) {
      Rows questions = new Rows("neighbours", 2);
      for (int at = start; at < Math.min(sorted.length, start + QUESTIONS_PER_ROUND); at++) {
        questions.add(sorted[at] >>> 32).add(sorted[at] & 0xffffffffL);
      }
      ask(database, rules, questions);
    }
  }

  private void ask(Database database, Rules rules, Rows questions) {
    rules.ask(
        questions,
        batches,
        EnumSet.of(Answer.IN_ORDER),
        answers ->
            database.scanTemporary(
                "FROM neighbours EXCEPT FROM " + answers.of(Answer.IN_ORDER),
                row -> open.add(row[0] << 32 | row[1])));
  }

  boolean allHold() {
    return open.isEmpty();
  }

  /** Whether a contest that was added is known to be in order. */
  boolean holds(Contest contest) {
    return allHold() || allLinks(contest.touches(), neighbours -> !open.contains(neighbours));
  }

  /**
   * The touches that need no order among themselves, such as reads, hang between the two nearest
   * that do. Those form the chain.
   */
  private boolean allLinks(List<Touch> touches, Link link) {
    int chainedKinds = chainedKinds(touches);
    int chained = -1;
    for (int index = 0; index < touches.size(); index++) {
      Touch touch = touches.get(index);
      if (chained >= 0 && !linked(touches.get(chained), touch, link)) {
        return false;
      }
      if ((chainedKinds & 1 << sites.kind(touch.site())) != 0) {
        for (int loose = chained + 1; loose < index; loose++) {
          if (!linked(touches.get(loose), touch, link)) {
            return false;
          }
        }
        chained = index;
      }
    }
    return true;
  }

  private static boolean linked(Touch earlier, Touch later, Link link) {
    return earlier.strand() == later.strand()
        || link.visit((long) earlier.segment() << 32 | later.segment());
  }

  /** Enough kinds that no two of the others conflict, as bits. */
  private int chainedKinds(List<Touch> touches) {
    int kinds = 0;
    for (Touch touch : touches) {
      kinds |= 1 << sites.kind(touch.site());
    }
    int loose = 0;
    for (int rest = kinds; rest != 0; rest &= rest - 1) {
      int more = loose | Integer.lowestOneBit(rest);
      loose = screens.anyConflict(more) ? loose : more;
    }
    return kinds & ~loose;
  }
}
