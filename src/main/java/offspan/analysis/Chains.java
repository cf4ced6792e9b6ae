package offspan.analysis;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Function;
import offspan.replay.Rows;
import offspan.store.Database;
import org.jspecify.annotations.Nullable;

/**
 * Dismisses a contest whose neighbours in recorded order are ordered, since order is transitive.
 * That takes a linear number of questions where pairs would take the square.
 */
final class Chains {
  /** Is told of two neighbours, and says whether to go on. */
  @FunctionalInterface
  private interface Link {
    boolean visit(int earlier, int later);
  }

  private final Database database;
  private final Rules rules;
  private final Sites sites;
  private final Screens screens;

  Chains(Database database, Rules rules, Sites sites, Screens screens) {
    this.database = database;
    this.rules = rules;
    this.sites = sites;
    this.screens = screens;
  }

  /** Those of {@code items} whose contest has neighbours that the rules do not call ordered. */
  <T> List<T> broken(List<T> items, Function<T, Contest> contestOf) {
    LongSet links = new LongOpenHashSet();
    Rows questions = new Rows("neighbours", 2);
    Batches batches = Batches.NONE;
    for (T item : items) {
      Contest contest = contestOf.apply(item);
      batches = batches.with(contest.batch());
      allLinks(
          contest.touches(),
          (earlier, later) -> {
            if (links.add(key(earlier, later))) {
              questions.add(earlier).add(later);
            }
            return true;
          });
    }
    if (!links.isEmpty()) {
      rules.ask(
          questions,
          batches,
          EnumSet.of(Answer.IN_ORDER),
          answers ->
              database.scanTemporary(
                  "FROM " + answers.of(Answer.IN_ORDER), row -> links.remove(key(row[0], row[1]))));
    }
    if (links.isEmpty()) {
      return List.of();
    }
    Link holds = (earlier, later) -> !links.contains(key(earlier, later));
    return items.stream()
        .filter(item -> !allLinks(contestOf.apply(item).touches(), holds))
        .toList();
  }

  /**
   * The touches that need no order among themselves, such as reads, hang between the two nearest
   * that do. Those form the chain.
   */
  private boolean allLinks(List<Touch> touches, Link link) {
    int chainedKinds = chainedKinds(touches);
    @Nullable Touch chained = null;
    int looseFrom = 0;
    for (int index = 0; index < touches.size(); index++) {
      Touch touch = touches.get(index);
      if (chained != null && !linked(chained, touch, link)) {
        return false;
      }
      if ((chainedKinds & 1 << sites.kind(touch.site())) != 0) {
        for (Touch loose : touches.subList(looseFrom, index)) {
          if (!linked(loose, touch, link)) {
            return false;
          }
        }
        chained = touch;
        looseFrom = index + 1;
      }
    }
    return true;
  }

  private static boolean linked(Touch earlier, Touch later, Link link) {
    return earlier.segment() == later.segment() || link.visit(earlier.segment(), later.segment());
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

  private static long key(long earlier, long later) {
    return earlier << 32 | later;
  }
}
