package offspan.analysis.history;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import offspan.analysis.batches.Segment;
import offspan.analysis.batches.Sequences;
import offspan.analysis.order.OrderIndex;
import offspan.analysis.rules.Scope;
import offspan.analysis.sharing.Guards;
import offspan.analysis.sharing.Use;
import offspan.replay.Table;
import offspan.store.Database;
import offspan.trace.eventlog.EventLogTrace;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The index and the bundles agree with the transitive closure of random graphs. */
class EarlierAccessesTest {
  private static final Use USE = new Use(1, 1, Guards.NONE, 0, 1, List.of());

  @TempDir Path folder;

  private final IntArrayList edges = new IntArrayList();
  private final Map<Integer, BitSet> ancestors = new HashMap<>();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void exactlyTheUnorderedPairsAreFound(int seed) throws IOException {
    Random random = new Random(seed);
    Path log = Files.writeString(folder.resolve("log"), log(random, 1 + seed % 4 * 3));
    try (Database database = Database.of(new EventLogTrace(log), log)) {
      List<Segment> segments =
          database.query(
              "SELECT step, task FROM steps ORDER BY step",
              row -> new Segment(row.getInt(1), row.getInt(2), 0));
      connect(segments, random, seed % 3 * 0.1);
      OrderIndex index =
          new OrderIndex(
              edges, database.spools().of(Table.STEPS), Sequences.NONE, Scope.WHOLE_TRACE);

      EarlierAccesses earlier = new EarlierAccesses(access -> access.time() % 5 == 0);
      List<Access> all = new ArrayList<>();
      for (Segment segment : segments) {
        Segment other = segments.get(random.nextInt(segments.size()));
        assertThat(index.precedes(other, segment)).isEqualTo(precedes(other, segment));
        Access later = new Access(segment, USE, guards(random));
        if (random.nextInt(1 + seed * 3) == 0) {
          List<Access> found = new ArrayList<>();
          earlier.forEachUnordered(later, index, access -> false, 0, found::add);
          assertThat(found.stream().map(Access::time).sorted().toList())
              .isEqualTo(all.stream().filter(each -> race(each, later)).map(Access::time).toList());
        }
        earlier.add(later);
        all.add(later);
      }
    }
  }

  /** Each thread is a strand. So many are alive at a time. */
  private static String log(Random random, int alive) {
    StringBuilder log = new StringBuilder("{\"format\":\"offspan-event-log\",\"version\":1}\n");
    for (int event = 0; event < 600; event++) {
      log.append(
          "{\"thread\":%d,\"event\":\"flush\"}\n".formatted(event / 6 + random.nextInt(alive)));
    }
    return log.toString();
  }

  /** Adds edges into the first segments of strands, out of their last ones, and anywhere. */
  private void connect(List<Segment> segments, Random random, double anywhere) {
    Map<Integer, Integer> lasts = new HashMap<>();
    segments.forEach(segment -> lasts.put(segment.strand(), segment.number()));
    Map<Integer, Integer> latest = new HashMap<>();
    List<Integer> unjoined = new ArrayList<>();
    for (Segment segment : segments) {
      int to = segment.number();
      BitSet own = new BitSet();
      own.set(to);
      Integer previous = latest.put(segment.strand(), to);
      List<Integer> sources = new ArrayList<>();
      if (to > 1 && (previous == null || random.nextDouble() < anywhere)) {
        sources.add(to - 1 - random.nextInt(Math.min(to - 1, 40)));
      }
      if (random.nextInt(20) == 0) {
        sources.addAll(unjoined);
        unjoined.clear();
      }
      for (int from : sources) {
        edges.addAll(IntArrayList.of(from, to));
        own.or(ancestors.get(from));
      }
      own.or(ancestors.getOrDefault(previous, own));
      ancestors.put(to, own);
      if (lasts.get(segment.strand()) == to) {
        unjoined.add(to);
      }
    }
  }

  private static Guards guards(Random random) {
    Guards guards = random.nextInt(3) == 0 ? Guards.NONE.with(1 + random.nextInt(2)) : Guards.NONE;
    return random.nextInt(3) == 0 ? guards.withHold(-1, 1 + random.nextInt(4)) : guards;
  }

  private boolean precedes(Segment a, Segment b) {
    return ancestors.get(b.number()).get(a.number());
  }

  private boolean race(Access a, Access b) {
    return !precedes(a.segment(), b.segment()) && a.guards().common(b.guards()) == Guards.NO_GUARD;
  }
}
