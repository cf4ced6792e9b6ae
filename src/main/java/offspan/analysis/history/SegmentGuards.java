package offspan.analysis.history;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import offspan.analysis.rules.Answer;
import offspan.analysis.rules.Rules;
import offspan.analysis.rules.Scope;
import offspan.analysis.sharing.Guards;
import offspan.analysis.sharing.Sites;
import offspan.replay.Rows;
import offspan.trace.AccessKind;

/** The guards that the rules give for single segments. Their numbers are negative. */
public final class SegmentGuards {
  private static final List<Answer> KINDS =
      List.of(Answer.SEGMENT_GUARD, Answer.THREAD_GUARD, Answer.HOLD_GUARD, Answer.MUTEX_GUARD);

  /** By segment and object. */
  private final Long2ObjectMap<Guards> ofObjects = new Long2ObjectOpenHashMap<>();

  /** By segment: for sites that are not independent, for plain reads, and for other accesses. */
  private final Int2ObjectMap<Guards> ofThreads = new Int2ObjectOpenHashMap<>();

  private final Int2ObjectMap<Guards> ofReads = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<Guards> ofOthers = new Int2ObjectOpenHashMap<>();
  private final Map<Guards, Guards> distinct = new HashMap<>();

  private SegmentGuards() {}

  /** The same histories, with those guards added to each access. */
  public static List<AccessHistory> addTo(
      List<AccessHistory> histories, Sites sites, Rules rules, Scope scope) {
    SegmentGuards guards = new SegmentGuards();
    rules.pose(guards.questionsAbout(histories));
    try (Rules.Answers answers = rules.ask(scope, KINDS.toArray(Answer[]::new))) {
      guards.read(answers);
    }
    rules.forgetQuestions();
    return histories.stream().map(history -> guards.addTo(history, sites)).toList();
  }

  private Rows questionsAbout(List<AccessHistory> histories) {
    Rows questions = new Rows("touches", 2);
    for (AccessHistory history : histories) {
      for (Access access : history.accesses()) {
        if (ofObjects.put(key(access.time(), history.object()), Guards.NONE) == null) {
          questions.add(access.time()).add(history.object());
        }
      }
    }
    return questions;
  }

  private void read(Rules.Answers answers) {
    answers.scan(
        Answer.THREAD_GUARD,
        "SELECT c0, dense_rank() OVER (ORDER BY c1, c2) FROM %s",
        row -> extend(ofThreads, row[0], known -> known.with(number(Answer.THREAD_GUARD, row[1]))));
    answers.scan(
        Answer.SEGMENT_GUARD,
        "SELECT c0, c1, dense_rank() OVER (ORDER BY c2, c3, c4) FROM %s",
        row ->
            ofObjects.computeIfPresent(
                key(row[0], row[1]),
                (unused, known) -> shared(known.with(number(Answer.SEGMENT_GUARD, row[2])))));
    answers.scan(
        Answer.HOLD_GUARD,
        "SELECT c0, c1, dense_rank() OVER (ORDER BY c2, c3), c4 FROM %s",
        row ->
            ofObjects.computeIfPresent(
                key(row[0], row[1]),
                (unused, known) ->
                    known.withHold(number(Answer.HOLD_GUARD, row[2]), (int) row[3])));
    answers.scan(
        Answer.MUTEX_GUARD,
        "SELECT c0, dense_rank() OVER (ORDER BY c1), bool_or(c2 <> 'none'), bool_or(c2 = 'all') FROM %s GROUP BY c0, c1",
        row -> {
          int mutex = number(Answer.MUTEX_GUARD, row[1]);
          extend(ofReads, row[0], known -> under(known, mutex, row[2] != 0));
          extend(ofOthers, row[0], known -> under(known, mutex, row[3] != 0));
        });
  }

  private AccessHistory addTo(AccessHistory history, Sites sites) {
    return history.with(
        history.accesses().stream()
            .map(
                access -> {
                  Guards all =
                      ofObjects.get(key(access.time(), history.object())).and(access.guards());
                  if (!sites.isIndependent(access.site())) {
                    all = all.and(ofThreads.getOrDefault(access.time(), Guards.NONE));
                  }
                  boolean reads = sites.kind(access.site()) == AccessKind.READ.ordinal();
                  all =
                      all.and(
                          (reads ? ofReads : ofOthers).getOrDefault(access.time(), Guards.NONE));
                  return new Access(access.segment(), access.use(), all);
                })
            .toList());
  }

  private void extend(Int2ObjectMap<Guards> bySegment, long segment, UnaryOperator<Guards> more) {
    bySegment.put(
        (int) segment, shared(more.apply(bySegment.getOrDefault((int) segment, Guards.NONE))));
  }

  private Guards shared(Guards guards) {
    return distinct.computeIfAbsent(guards, same -> same);
  }

  private static Guards under(Guards known, int mutex, boolean isGuard) {
    return isGuard ? known.with(mutex) : known.withReadLock(mutex);
  }

  /** That of the guard with this rank, from 1, among those of its kind. */
  private static int number(Answer kind, long rank) {
    return KINDS.indexOf(kind) - KINDS.size() * (int) rank;
  }

  private static long key(long segment, long object) {
    return segment << 32 | object;
  }
}
