package offspan.analysis;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import offspan.Timings;
import offspan.replay.Rows;
import offspan.store.Database;

/** Whittles contests down to few candidates, among which is a race wherever the contest has one. */
final class Narrowing {
  private static final int TOUCHES_PER_ROUND = 1 << 21;

  /** Up to this many pairs, a round of screening costs more than it saves. */
  static final int FEW_PAIRS = 20_000;

  /** A racing pair of locations nearly always shows among its first few candidates. */
  private static final int SAMPLE = 64;

  private record TouchClass(int location, int kind, int lockset, Guards guards) {}

  private final Database database;
  private final Rules rules;
  private final Sites sites;
  private final Screens screens;

  private final Judge judge;
  private final int fewPairs;
  private List<Contest> pending = new ArrayList<>();
  private int touches;

  Narrowing(Database database, Rules rules, Screens screens, Judge judge, int fewPairs) {
    this.database = database;
    this.rules = rules;
    this.sites = judge.sites();
    this.screens = screens;

    this.judge = judge;
    this.fewPairs = fewPairs;
  }

  void add(Contest contest) {
    pending.add(contest);
    touches += contest.touches().size();
    if (touches > TOUCHES_PER_ROUND) {
      flush();
    }
  }

  void flush() {
    Timings.time("narrow", this::narrow);
  }

  private void narrow() {
    List<Contest> contests = pending;
    pending = new ArrayList<>();
    touches = 0;

    boolean many = many(contests);
    Long2ObjectMap<Guards> guards = many ? guardsOf(contests) : new Long2ObjectOpenHashMap<>();
    List<Duel> duels = new ArrayList<>();
    for (Contest contest : contests) {
      addDuels(contest, guards, duels);
    }
    if (many) {
      duels = sample(duels);
      List<Duel> large = duels.stream().filter(Duel::large).toList();
      duels.removeIf(Duel::large);
      duels.addAll(broken(large, Duel::merged));
    }
    for (Duel duel : duels) {
      long locations = locationsOf(duel);
      duel.visit((a, b) -> !judge.settled(locations) && judge.add(duel.contest(), a, b));
    }
  }

  /** Those of {@code items} whose contest has neighbours that the rules do not call ordered. */
  private <T> List<T> broken(List<T> items, Function<T, Contest> contestOf) {
    Chains chains = new Chains(sites, screens);
    items.forEach(item -> chains.add(contestOf.apply(item)));
    chains.ask(database, rules);
    return items.stream().filter(item -> !chains.holds(contestOf.apply(item))).toList();
  }

  private boolean many(List<Contest> contests) {
    return contests.stream().mapToLong(Contest::pairs).sum() > fewPairs;
  }

  /** Tries a few candidates for each pair of locations, and returns the duels still open. */
  private List<Duel> sample(List<Duel> duels) {
    Long2IntOpenHashMap tried = new Long2IntOpenHashMap();
    for (Duel duel : duels) {
      long locations = locationsOf(duel);
      if (tried.get(locations) < SAMPLE) {
        duel.visit((a, b) -> tried.addTo(locations, 1) < SAMPLE && judge.add(duel.contest(), a, b));
      }
    }
    judge.flush();
    List<Duel> open = new ArrayList<>(duels);
    open.removeIf(
        duel -> tried.get(locationsOf(duel)) < SAMPLE || judge.settled(locationsOf(duel)));
    return open;
  }

  private void addDuels(Contest contest, Long2ObjectMap<Guards> guards, List<Duel> duels) {
    Map<TouchClass, List<Touch>> classes = new LinkedHashMap<>();
    for (Touch touch : contest.touches()) {
      Guards own = guards.getOrDefault(key(touch.segment(), contest.object()), Guards.NONE);
      int site = touch.site();
      classes
          .computeIfAbsent(
              new TouchClass(sites.location(site), sites.kind(site), touch.lockset(), own),
              unused -> new ArrayList<>())
          .add(touch);
    }
    List<Map.Entry<TouchClass, List<Touch>>> entries = List.copyOf(classes.entrySet());
    for (int left = 0; left < entries.size(); left++) {
      for (int right = left; right < entries.size(); right++) {
        Duel duel =
            new Duel(
                contest,
                entries.get(left).getValue(),
                entries.get(right).getValue(),
                left == right);
        if (mayRace(entries.get(left).getKey(), entries.get(right).getKey())
            && !judge.settled(locationsOf(duel))) {
          duels.add(duel);
        }
      }
    }
  }

  private boolean mayRace(TouchClass a, TouchClass b) {
    return screens.conflict(a.kind(), b.kind())
        && !screens.exclude(a.lockset(), b.lockset())
        && !a.guards().meet(b.guards());
  }

  /** Asks for the guards of each segment on each object that it contests. */
  private Long2ObjectMap<Guards> guardsOf(List<Contest> contests) {
    Long2ObjectMap<Guards> guards = new Long2ObjectOpenHashMap<>();
    Rows questions = new Rows("touches", 2);
    Batches batches = Batches.NONE;
    for (Contest contest : contests) {
      batches = batches.with(contest.batch());
      for (Touch touch : contest.touches()) {
        if (guards.put(key(touch.segment(), contest.object()), Guards.NONE) == null) {
          questions.add(touch.segment()).add(contest.object());
        }
      }
    }
    rules.ask(
        questions,
        batches,
        EnumSet.of(Answer.SEGMENT_GUARD),
        answers ->
            database.scanTemporary(
                "SELECT c0, c1, dense_rank() OVER (ORDER BY c2, c3, c4) FROM "
                    + answers.of(Answer.SEGMENT_GUARD),
                row ->
                    guards.computeIfPresent(
                        key(row[0], row[1]), (unused, own) -> own.with((int) row[2]))));
    return guards;
  }

  private long locationsOf(Duel duel) {
    return sites.locationPair(duel.left().get(0).site(), duel.right().get(0).site());
  }

  private static long key(long segment, long object) {
    return segment << 32 | object;
  }
}
