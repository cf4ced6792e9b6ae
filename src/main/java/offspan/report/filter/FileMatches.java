package offspan.report.filter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import offspan.report.Access;
import offspan.report.Frame;
import offspan.report.OwnFinding;
import offspan.report.Race;
import offspan.report.Report;
import offspan.report.Surroundings;
import offspan.trace.SourceFrame;

/** Says which file of a report is which file of its baseline, whose checkout may lie elsewhere. */
final class FileMatches {
  /** What is left of two paths without the names at their ends that they have in common. */
  private record Move(String from, String to) {
    static Move between(String before, String now) {
      List<String> from = new ArrayList<>(List.of(before.split("/", -1)));
      List<String> to = new ArrayList<>(List.of(now.split("/", -1)));
      while (!from.isEmpty()
          && !to.isEmpty()
          && from.get(from.size() - 1).equals(to.get(to.size() - 1))) {
        from.remove(from.size() - 1);
        to.remove(to.size() - 1);
      }
      return new Move(String.join("/", from), String.join("/", to));
    }

    int length() {
      return from.length() + to.length();
    }
  }

  /** The source files that one report names. */
  private static final class Named {
    /** For each file, its path in its Git work tree, or nothing. */
    final Map<String, String> paths = new TreeMap<>();

    /** Where the stacks start, which is in the project and in no library. */
    final Set<String> outermost = new TreeSet<>();

    Named(Report report) {
      for (Race race : report.findings()) {
        add(race.places(), race.surroundings());
        for (Access access : race.accesses()) {
          List<Frame> stack =
              access.stack().stream()
                  .filter(frame -> SourceFrame.isUserFile(frame.file()))
                  .toList();
          add(stack, List.of());
          if (!stack.isEmpty()) {
            outermost.add(normal(stack.get(stack.size() - 1).file()));
          }
        }
      }
      for (OwnFinding finding : report.allOwnFindings()) {
        add(finding.places(), finding.surroundings());
      }
    }

    private void add(List<Frame> frames, List<Surroundings> lines) {
      frames.stream()
          .filter(Frame::hasFile)
          .forEach(frame -> paths.putIfAbsent(normal(frame.file()), ""));
      lines.forEach(line -> paths.put(normal(line.file()), line.path()));
    }

    String path(String file) {
      return paths.getOrDefault(file, "");
    }
  }

  private final Named before;
  private final Named now;

  /** For each file that only the baseline names, those of its name that only the report names. */
  private final Map<String, List<String>> namesakes = new TreeMap<>();

  private FileMatches(Report baseline, Report report) {
    before = new Named(baseline);
    now = new Named(report);
    Map<String, List<String>> byName =
        now.paths.keySet().stream()
            .filter(file -> !before.paths.containsKey(file))
            .collect(Collectors.groupingBy(FileMatches::name));
    before.paths.keySet().stream()
        .filter(file -> !now.paths.containsKey(file))
        .forEach(file -> namesakes.put(file, byName.getOrDefault(name(file), List.of())));
  }

  /** For each file of the baseline that has another path in the report, that path. */
  static Map<String, String> moved(Report baseline, Report report) {
    return new FileMatches(baseline, report).moved();
  }

  private Map<String, String> moved() {
    Optional<Move> checkout = moveOfCheckout();
    Map<String, String> moved = new HashMap<>();
    namesakes.forEach(
        (old, files) ->
            files.stream()
                .filter(file -> same(old, file, checkout))
                .min(Comparator.comparingInt(file -> Move.between(old, file).length()))
                .ifPresent(file -> moved.put(old, file)));
    return moved;
  }

  private boolean same(String old, String file, Optional<Move> checkout) {
    if (before.path(old).isEmpty() || now.path(file).isEmpty()) {
      return checkout.equals(Optional.of(Move.between(old, file)));
    }
    return before.path(old).equals(now.path(file));
  }

  /** Without Git, all files must have moved alike: in the way that fits the most of them. */
  private Optional<Move> moveOfCheckout() {
    if (!Collections.disjoint(before.outermost, now.outermost)) {
      return Optional.empty();
    }
    Map<Move, Integer> fitting = new LinkedHashMap<>();
    namesakes.forEach(
        (old, files) ->
            files.forEach(file -> fitting.merge(Move.between(old, file), 1, Integer::sum)));
    return fitting.keySet().stream()
        .min(
            Comparator.comparingInt((Move move) -> -fitting.getOrDefault(move, 0))
                .thenComparingInt(Move::length));
  }

  /** Without the detours through other folders that a build may put into a path. */
  static String normal(String file) {
    List<String> names = new ArrayList<>();
    for (String name : file.split("/", -1)) {
      int last = names.size() - 1;
      if (name.equals("..") && last >= 0 && !Set.of("", "..").contains(names.get(last))) {
        names.remove(last);
      } else if (!name.equals(".") && (!name.isEmpty() || last < 0)) {
        names.add(name);
      }
    }
    return String.join("/", names);
  }

  static String name(String file) {
    return file.substring(file.lastIndexOf('/') + 1);
  }
}
