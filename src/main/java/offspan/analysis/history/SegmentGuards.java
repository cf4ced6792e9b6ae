package offspan.analysis.history;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import offspan.analysis.rules.Answer;
import offspan.analysis.rules.Rules;
import offspan.analysis.rules.Scope;
import offspan.analysis.sharing.Guards;
import offspan.replay.Rows;

/**
 * The guards that {@code segment_guard} and {@code hold_guard} give. Their numbers are negative.
 */
public final class SegmentGuards {
  private SegmentGuards() {}

  /** The same histories, with those guards added to each access. */
  public static List<AccessHistory> addTo(List<AccessHistory> histories, Rules rules, Scope scope) {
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
    try (Rules.Answers answers = rules.ask(scope, Answer.SEGMENT_GUARD, Answer.HOLD_GUARD)) {
      answers.scan(
          Answer.SEGMENT_GUARD,
          "SELECT c0, c1, dense_rank() OVER (ORDER BY c2, c3, c4) FROM %s",
          row ->
              guards.computeIfPresent(
                  key(row[0], row[1]),
                  (unused, known) ->
                      distinct.computeIfAbsent(known.with(-2 * (int) row[2]), same -> same)));
      answers.scan(
          Answer.HOLD_GUARD,
          "SELECT c0, c1, dense_rank() OVER (ORDER BY c2, c3), c4 FROM %s",
          row ->
              guards.computeIfPresent(
                  key(row[0], row[1]),
                  (unused, known) -> known.withHold(1 - 2 * (int) row[2], (int) row[3])));
    }
    rules.forgetQuestions();
    return histories.stream().map(history -> addTo(history, guards)).toList();
  }

  private static AccessHistory addTo(AccessHistory history, Long2ObjectMap<Guards> guards) {
    return history.with(
        history.accesses().stream()
            .map(
                access ->
                    new Access(
                        access.segment(),
                        access.use(),
                        guards.get(key(access.time(), history.object())).and(access.guards())))
            .toList());
  }

  private static long key(long segment, long object) {
    return segment << 32 | object;
  }
}
