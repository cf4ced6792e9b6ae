package offspan.report.wording;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import offspan.report.Race;

/** The races on one variable, which text and HTML show under one title. */
public record Item(List<Race> races) {
  /** In the order of their first races. Uncertain pairs and hand-offs stay apart from the rest. */
  public static List<Item> of(List<Race> races) {
    return grouped(races, race -> List.of(variable(race), race.uncertain(), race.handoff()))
        .stream()
        .map(Item::new)
        .toList();
  }

  /** Its races, gathered where the same is to be said of them. */
  public List<Cause> causes() {
    Wording wording = Wording.here();
    return grouped(
            races,
            race ->
                List.of(
                    new Lead(wording, race).setting(),
                    wording.why(race),
                    race.explanation().cures().stream().map(LockWording::bare).toList(),
                    lockings(race, wording),
                    race.standing().cell().map(wording.memory()::name),
                    race.ranks()))
        .stream()
        .map(Cause::new)
        .toList();
  }

  /** Where each side took its locks. Which element of an array of locks it took is chance. */
  private static Set<List<String>> lockings(Race race, Wording wording) {
    return race.accesses().stream()
        .map(
            access ->
                access.context().mutexes().stream()
                    .map(mutex -> wording.where(mutex.place()))
                    .toList())
        .collect(Collectors.toSet());
  }

  /** Memory of which nothing is known has only its address to go by. */
  private static String variable(Race race) {
    return race.memory().variable().orElse(race.memory().kind() + " " + race.memory().address());
  }

  static <T> List<List<T>> grouped(List<T> all, Function<T, ?> key) {
    Map<Object, List<T>> groups =
        all.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    return new ArrayList<>(groups.values());
  }
}
