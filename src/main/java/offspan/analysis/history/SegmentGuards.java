package offspan.analysis.history;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import offspan.analysis.rules.Answer;
import offspan.analysis.rules.Rules;
import offspan.analysis.rules.Scope;
import offspan.analysis.sharing.Guards;
import offspan.analysis.sharing.Sites;
import offspan.replay.Rows;

/**
 * The guards that {@code segment_guard}, {@code thread_guard} and {@code hold_guard} give. Their
 * numbers are negative.
 */
public final class SegmentGuards {
  private SegmentGuards() {}

  /** The same histories, with those guards added to each access. */
  public static List<AccessHistory> addTo(
      List<AccessHistory> histories, Sites sites, Rules rules, Scope scope) {
    Long2ObjectMap<Guards> guards = new Long2ObjectOpenHashMap<>();
    Rows questions = new Rows("touches", 2);
    for (AccessHistory history : histories) {
      for (Access access : history.accesses()) {
        if (guards.put(key(access.time(), history.object()), Guards.NONE) == null) {
          questions.add(access.time()).add(history.object());
        }
      }
    }
    rules.pose(questions);
    Map<Guards, Guards> distinct = new HashMap<>();
    Int2ObjectMap<Guards> ofThreads = new Int2ObjectOpenHashMap<>();
    try (Rules.Answers answers =
        rules.ask(scope, Answer.SEGMENT_GUARD, Answer.THREAD_GUARD, Answer.HOLD_GUARD)) {
      answers.scan(
          Answer.THREAD_GUARD,
          "SELECT c0, dense_rank() OVER (ORDER BY c1, c2) FROM %s",
          row -> {
            Guards more =
                ofThreads.getOrDefault((int) row[0], Guards.NONE).with(2 - 3 * (int) row[1]);
            ofThreads.put((int) row[0], distinct.computeIfAbsent(more, same -> same));
          });
      answers.scan(
          Answer.SEGMENT_GUARD,
          "SELECT c0, c1, dense_rank() OVER (ORDER BY c2, c3, c4) FROM %s",
          row ->
              guards.computeIfPresent(
                  key(row[0], row[1]),
                  (unused, known) ->
                      distinct.computeIfAbsent(known.with(-3 * (int) row[2]), same -> same)));
      answers.scan(
          Answer.HOLD_GUARD,
          "SELECT c0, c1, dense_rank() OVER (ORDER BY c2, c3), c4 FROM %s",
          row ->
              guards.computeIfPresent(
                  key(row[0], row[1]),
                  (unused, known) -> known.withHold(1 - 3 * (int) row[2], (int) row[3])));
    }
    rules.forgetQuestions();
    return histories.stream().map(history -> addTo(history, guards, ofThreads, sites)).toList();
  }

  private static AccessHistory addTo(
      AccessHistory history,
      Long2ObjectMap<Guards> guards,
      Int2ObjectMap<Guards> ofThreads,
      Sites sites) {
    List<Access> guarded = new ArrayList<>(history.accesses().size());
    for (Access access : history.accesses()) {
      Guards all = guards.get(key(access.time(), history.object())).and(access.guards());
      if (!sites.isIndependent(access.site())) {
        all = all.and(ofThreads.getOrDefault(access.time(), Guards.NONE));
      }
      guarded.add(new Access(access.segment(), access.use(), all));
    }
    return history.with(guarded);
  }

  private static long key(long segment, long object) {
    return segment << 32 | object;
  }
}
