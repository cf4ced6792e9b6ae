package offspan.report.sarif;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import offspan.base.io.Digest;
import offspan.report.Frame;
import offspan.report.OwnFinding;
import offspan.report.Race;
import offspan.trace.symbols.SourceText;

/**
 * Names results by their files and the text of their lines, which survive a rebuild and edits
 * elsewhere. Equal ones are numbered in turn. Later releases keep the values.
 */
final class Fingerprints {
  static final String NAME = "offspanLines/v1";

  private final Locations locations;
  private final SourceText sources = new SourceText();
  private final Map<String, Integer> occurrences = new HashMap<>();

  Fingerprints(Locations locations) {
    this.locations = locations;
  }

  String next(Race race) {
    return next(new Digest(), race.places());
  }

  String next(OwnFinding finding) {
    return next(new Digest().add(finding.kind()), finding.places());
  }

  private String next(Digest digest, List<Frame> places) {
    for (Frame place : places) {
      long text =
          place.checksum() == SourceText.UNKNOWN
              ? sources.checksum(place.file(), place.line())
              : place.checksum();
      digest.add(place.hasFile() ? locations.path(place.file()) : place.symbol());
      digest.add(text > SourceText.OUTDATED ? "text " + text : "line " + place.line());
    }
    String lines = digest.finish();
    return lines + ":" + occurrences.merge(lines, 1, Integer::sum);
  }
}
