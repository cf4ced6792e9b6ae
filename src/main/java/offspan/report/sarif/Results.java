package offspan.report.sarif;

import static offspan.report.sarif.Messages.literal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import offspan.report.Access;
import offspan.report.BaselineState;
import offspan.report.Frame;
import offspan.report.OwnFinding;
import offspan.report.Race;
import offspan.report.json.Json;
import offspan.report.wording.Wording;

/** Writes the fields of a result. */
final class Results {
  /** GitHub refuses all results if one has more. */
  private static final int MOST_LOCATIONS = 1000;

  private final Json json;
  private final List<Rule> rules;
  private final Locations locations;
  private final Wording wording;

  Results(Json json, List<Rule> rules, Locations locations, Wording wording) {
    this.json = json;
    this.rules = rules;
    this.locations = locations;
    this.wording = wording;
  }

  void write(OwnFinding finding, String fingerprint) throws IOException {
    Frame primary = locations.primary(finding.places());
    identity(Rule.of(finding), fingerprint, finding.baselineState());
    Messages.put(json, "message", Wording.title(finding));
    json.one("locations", () -> locations.write(primary, wording.where(primary)));
    json.objects(
        "relatedLocations",
        finding.places().stream()
            .filter(place -> !place.equals(primary))
            .limit(MOST_LOCATIONS - 1)
            .toList(),
        place -> locations.write(place, wording.where(place)));
  }

  void write(Race race, String fingerprint) throws IOException {
    List<Frame> candidates = new ArrayList<>(race.places());
    race.accesses().forEach(access -> candidates.addAll(access.stack()));
    Frame primary = locations.primary(candidates);
    int side = race.places().indexOf(primary);
    identity(Rule.of(race), fingerprint, race.baselineState());
    json.object("message", () -> json.put("text", description(race, side)));
    json.one(
        "locations",
        () ->
            locations.write(
                primary,
                side < 0 ? wording.where(primary) : Wording.deed(race.accesses().get(side))));
    json.objects(
        "relatedLocations",
        Stream.of(1, 0).filter(index -> isRelated(race, index, side)).toList(),
        index -> {
          json.put("id", id(index));
          locations.write(race.places().get(index), Wording.deed(race.accesses().get(index)));
        });
    // SARIF forbids two equal stacks, so each says which it is.
    json.objects(
        "stacks",
        List.of(0, 1),
        index -> stack(index == 0 ? "first " : "second ", race.accesses().get(index)));
  }

  private void identity(Rule rule, String fingerprint, BaselineState state) throws IOException {
    json.put("ruleId", rule.id());
    json.put("ruleIndex", rules.indexOf(rule));
    json.put("level", rule.level());
    json.object("partialFingerprints", () -> json.put(Fingerprints.NAME, fingerprint));
    if (state != BaselineState.NONE) {
      json.put(
          "baselineState",
          state == BaselineState.UPDATED ? "updated" : state.known() ? "unchanged" : "new");
    }
  }

  /** GitHub may show only the first sentence. */
  private String description(Race race, int side) {
    StringBuilder text =
        new StringBuilder(literal(wording.title(race) + ": " + wording.lead(race)));
    text.append(".\nAccesses: ")
        .append(link(race, 0, side))
        .append(", against ")
        .append(link(race, 1, side))
        .append('.');
    wording.why(race).forEach(reason -> text.append("\nWhy: ").append(literal(reason)).append('.'));
    wording.cures(race).forEach(cure -> text.append("\nHelp: ").append(literal(cure)).append('.'));
    return text.append("\nSeen: ").append(Wording.extent(race)).append('.').toString();
  }

  /** Whether an access gets a location of its own, given which of the two is the result's. */
  private static boolean isRelated(Race race, int index, int side) {
    return index != side && race.places().get(index).hasFile();
  }

  private static int id(int index) {
    return 2 - index;
  }

  private String link(Race race, int index, int side) {
    Access access = race.accesses().get(index);
    String deed = literal(Wording.deed(access));
    return (isRelated(race, index, side) ? "[" + deed + "](" + id(index) + ")" : deed)
        + " at "
        + literal(wording.where(access.place()));
  }

  private void stack(String ordinal, Access access) throws IOException {
    Messages.put(
        json, "message", ordinal + Wording.deed(access) + ", holding " + wording.mutexes(access));
    json.objects(
        "frames",
        access.stack(),
        frame -> json.object("location", () -> locations.write(frame, wording.where(frame))));
  }
}
