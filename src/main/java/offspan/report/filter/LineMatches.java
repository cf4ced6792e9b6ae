package offspan.report.filter;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import offspan.report.Frame;
import offspan.report.Surroundings;
import offspan.report.filter.Line.Position;

/**
 * Says which line of a report is which line of its baseline. No line has two partners, and a line
 * in doubt has none.
 */
final class LineMatches {
  /** Which copy in its function a line is, and of how many. */
  private record Order(int copy, int copies) {
    /** Without the source, only the copies that the report has can be counted. */
    static Order of(Line line, List<Line> reported) {
      if (line.surroundings().isPresent()) {
        return new Order(line.surroundings().get().copy(), line.surroundings().get().copies());
      }
      List<Line> copies = reported.stream().filter(line::sharesFunction).toList();
      return new Order(copies.indexOf(line) + 1, copies.size());
    }
  }

  private final Map<Position, Position> earlier = new HashMap<>();
  private final Set<Position> taken = new HashSet<>();
  private final Set<Position> withoutText = new HashSet<>();

  /** {@code moved} has the report's paths for the baseline's files, where they differ. */
  LineMatches(List<Line> baseline, List<Line> report, Map<String, String> moved) {
    Map<String, List<Line>> files = byFile(report);
    byFile(baseline)
        .forEach(
            (file, before) ->
                matchFile(before, files.getOrDefault(moved.getOrDefault(file, file), List.of())));
  }

  /** Where a place of the report was in the baseline. */
  Optional<Position> earlier(Frame place) {
    return Optional.ofNullable(earlier.get(Position.of(place)));
  }

  /** Whether nothing but its position says that a place of the report is in the baseline. */
  boolean byPositionAlone(Frame place) {
    return withoutText.contains(Position.of(place));
  }

  private static Map<String, List<Line>> byFile(List<Line> lines) {
    Map<Position, Line> distinct = new HashMap<>();
    lines.forEach(
        line -> distinct.merge(line.position(), line, (one, other) -> one.failing() ? one : other));
    return distinct.entrySet().stream()
        .sorted(Comparator.comparingLong(entry -> entry.getKey().number()))
        .collect(
            Collectors.groupingBy(
                entry -> entry.getKey().file(),
                LinkedHashMap::new,
                Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
  }

  private void matchFile(List<Line> before, List<Line> now) {
    Map<Long, List<Line>> copies = byText(now);
    byText(before).forEach((text, old) -> matchCopies(old, copies.getOrDefault(text, List.of())));
    pair(before, now, (old, line) -> !(old.hasText() && line.hasText()) && old.standsAt(line))
        .forEach(line -> withoutText.add(line.position()));
  }

  private static Map<Long, List<Line>> byText(List<Line> lines) {
    return lines.stream().filter(Line::hasText).collect(Collectors.groupingBy(Line::checksum));
  }

  /** Matches lines that all have one text, by the strongest evidence first. */
  private void matchCopies(List<Line> before, List<Line> now) {
    pair(before, now, LineMatches::sameNeighbours);
    IdentityHashMap<Line, Order> orders = new IdentityHashMap<>();
    before.forEach(old -> orders.put(old, Order.of(old, before)));
    now.forEach(line -> orders.put(line, Order.of(line, now)));
    pair(
        before,
        now,
        (old, line) -> Objects.equals(orders.get(old), orders.get(line)) && sameCopy(old, line));
    pair(before, now, (old, line) -> !described(old, line) && old.standsAt(line));
    // Where a copy is left over whichever way they are paired, the run fails in any case, and the
    // closest likeness only chooses the copy to show.
    for (Line old : before) {
      List<Line> open =
          now.stream()
              .filter(line -> line.failing() && isOpen(line) && old.sharesFunction(line))
              .sorted(Comparator.comparingInt(line -> -likeness(old, line)))
              .toList();
      if (open.size() > 1) {
        pair(
            List.of(old), open, (one, other) -> !described(one, other) || likeness(one, other) > 0);
      }
    }
  }

  /** A copy that was put in beside a line takes over its neighbours on one side. */
  private static boolean sameNeighbours(Line old, Line line) {
    if (!described(old, line) || !old.sharesFunction(line)) {
      return false;
    }
    Surroundings before = old.surroundings().orElseThrow();
    Surroundings now = line.surroundings().orElseThrow();
    boolean above = before.above().identify(now.above());
    boolean below = before.below().identify(now.below());
    return before.copies() == now.copies() ? above || below : above && below;
  }

  /**
   * Of several copies, one may have been deleted and another added, so their order is not enough.
   */
  private static boolean sameCopy(Line old, Line line) {
    return old.sharesFunction(line)
        && (!described(old, line)
            || old.surroundings().orElseThrow().copies() == 1
            || likeness(old, line) > 0);
  }

  private static int likeness(Line old, Line line) {
    if (!described(old, line)) {
      return 0;
    }
    Surroundings before = old.surroundings().orElseThrow();
    Surroundings now = line.surroundings().orElseThrow();
    return before.above().inCommon(now.above()) + before.below().inCommon(now.below());
  }

  private static boolean described(Line old, Line line) {
    return old.surroundings().isPresent() && line.surroundings().isPresent();
  }

  /** Pairs lines that have no partner yet, and returns those of the report that got one. */
  private List<Line> pair(List<Line> before, List<Line> now, BiPredicate<Line, Line> same) {
    List<Line> paired = new ArrayList<>();
    List<Line> open = new ArrayList<>(now.stream().filter(this::isOpen).toList());
    for (Line old : before) {
      if (!taken.contains(old.position())) {
        Optional<Line> partner = open.stream().filter(line -> same.test(old, line)).findFirst();
        if (partner.isPresent()) {
          earlier.put(partner.get().position(), old.position());
          taken.add(old.position());
          open.remove(partner.get());
          paired.add(partner.get());
        }
      }
    }
    return paired;
  }

  private boolean isOpen(Line line) {
    return !earlier.containsKey(line.position());
  }
}
