package offspan.report.filter;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import offspan.report.Frame;
import offspan.report.Report;
import offspan.report.Surroundings;
import offspan.report.Surroundings.Neighbours;
import offspan.report.WorkTree;
import offspan.trace.symbols.SourceText;

/** Reads the surroundings of a report's lines from the source. */
public final class SourceFiles {
  private static final int MOST_NEIGHBOURS = 8;

  /** A longer file is an event log that stands in for the source, or generated. */
  private static final int MOST_LINES = 100_000;

  /** A source file, with the numbers of the lines that have each checksum. */
  private record Source(String path, Outline outline, Map<Long, List<Integer>> lines) {}

  private final SourceText text = new SourceText();
  private final Map<String, Source> sources = new HashMap<>();

  private SourceFiles() {}

  /** Adds the surroundings that are missing, for the lines that still are what ran. */
  public static Report describe(Report report) {
    SourceFiles files = new SourceFiles();
    return report.with(
        report.findings().stream()
            .map(race -> race.with(files.around(race.places(), race.surroundings())))
            .toList(),
        report.allOwnFindings().stream()
            .map(own -> own.with(files.around(own.places(), own.surroundings())))
            .toList());
  }

  private List<Surroundings> around(List<Frame> places, List<Surroundings> known) {
    return places.stream()
        .map(
            place ->
                known.stream().filter(line -> line.isOf(place)).findFirst().or(() -> around(place)))
        .flatMap(Optional::stream)
        .distinct()
        .toList();
  }

  private Optional<Surroundings> around(Frame place) {
    int line = place.line();
    long now = text.checksum(place.file(), line);
    if (now == SourceText.UNKNOWN
        || (place.checksum() != SourceText.UNKNOWN && place.checksum() != now)) {
      return Optional.empty();
    }
    if (text.line(place.file(), MOST_LINES + 1).isPresent()) {
      return Optional.empty();
    }
    long checksum = text.statementChecksum(place.file(), line);
    Source source = sources.computeIfAbsent(place.file(), this::read);
    Outline outline = source.outline();
    List<Integer> inFile = source.lines().getOrDefault(checksum, List.of());
    List<Integer> copies =
        inFile.stream().filter(copy -> outline.heading(copy) == outline.heading(line)).toList();
    return Optional.of(
        new Surroundings(
            place.file(),
            line,
            checksum,
            source.path(),
            outline.heading(line),
            inFile.size() == 1,
            copies.indexOf(line) + 1,
            copies.size(),
            neighbours(outline, line, -1, copies),
            neighbours(outline, line, 1, copies)));
  }

  private static Neighbours neighbours(Outline outline, int line, int step, List<Integer> copies) {
    Neighbours own = new Neighbours(outline.neighbours(line, step, MOST_NEIGHBOURS), 0);
    int shared =
        copies.stream()
            .filter(copy -> copy != line)
            .map(copy -> new Neighbours(outline.neighbours(copy, step, MOST_NEIGHBOURS), 0))
            .mapToInt(own::inCommon)
            .max()
            .orElse(0);
    return new Neighbours(own.hashes(), shared);
  }

  private Source read(String file) {
    List<String> lines = new ArrayList<>();
    Map<Long, List<Integer>> numbers = new HashMap<>();
    for (int number = 1; text.line(file, number).isPresent(); number++) {
      lines.add(text.line(file, number).orElseThrow());
      numbers
          .computeIfAbsent(text.statementChecksum(file, number), unused -> new ArrayList<>())
          .add(number);
    }
    Path absolute = Path.of(file).toAbsolutePath().normalize();
    String path =
        WorkTree.around(absolute).map(top -> top.relativize(absolute).toString()).orElse("");
    return new Source(path, new Outline(file, lines), numbers);
  }
}
