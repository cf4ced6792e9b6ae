package offspan.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * What a user's rules report beside races.
 *
 * @param places its source lines, by file and line
 * @param ranks the MPI ranks that show it, ascending
 * @param surroundings of those of its lines whose source could be read
 */
public record OwnFinding(
    String kind,
    String message,
    List<Frame> places,
    List<Integer> ranks,
    List<Surroundings> surroundings,
    BaselineState baselineState) {
  private static final Comparator<OwnFinding> BY_PLACES =
      Comparator.comparing(
              (OwnFinding finding) -> finding.places().toArray(Frame[]::new),
              (some, others) -> Arrays.compare(some, others, Frame.BY_LOCATION))
          .thenComparing(OwnFinding::kind)
          .thenComparing(OwnFinding::message);

  /** A finding as the rules report it. */
  public OwnFinding(String kind, String message, List<Frame> places, List<Integer> ranks) {
    this(kind, message, places, ranks, List.of(), BaselineState.NONE);
  }

  /** The place for a line of a file, or none without a file. */
  public static List<Frame> at(String file, int line, long checksum) {
    return file.isEmpty() ? List.of() : List.of(new Frame("", "", "", file, line, 0, 0, checksum));
  }

  /** One finding for all those with one kind and message, in the order of their lines. */
  public static List<OwnFinding> joined(List<OwnFinding> parts) {
    Map<List<String>, List<OwnFinding>> alike =
        parts.stream().collect(Collectors.groupingBy(part -> List.of(part.kind(), part.message())));
    return alike.values().stream().map(OwnFinding::join).sorted(BY_PLACES).toList();
  }

  OwnFinding onRank(int rank) {
    return new OwnFinding(kind, message, places, List.of(rank), surroundings, baselineState);
  }

  public OwnFinding with(List<Surroundings> lines) {
    return new OwnFinding(kind, message, places, ranks, lines, baselineState);
  }

  public OwnFinding as(BaselineState state) {
    return new OwnFinding(kind, message, places, ranks, surroundings, state);
  }

  private static OwnFinding join(List<OwnFinding> alike) {
    Set<Frame> places = new TreeSet<>(Frame.BY_LOCATION);
    Set<Integer> ranks = new TreeSet<>();
    for (OwnFinding part : alike) {
      places.addAll(part.places());
      ranks.addAll(part.ranks());
    }
    OwnFinding first = alike.get(0);
    return new OwnFinding(first.kind(), first.message(), List.copyOf(places), List.copyOf(ranks))
        .with(
            alike.stream()
                .flatMap(part -> part.surroundings().stream())
                .distinct()
                .sorted(
                    Comparator.comparing(Surroundings::file).thenComparingInt(Surroundings::line))
                .toList());
  }
}
