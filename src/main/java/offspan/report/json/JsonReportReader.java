package offspan.report.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import offspan.base.OffspanException;
import offspan.base.io.TextInput;
import offspan.report.Access;
import offspan.report.Construct;
import offspan.report.Explanation;
import offspan.report.Frame;
import offspan.report.OwnFinding;
import offspan.report.Race;
import offspan.report.Report;
import offspan.report.Shard;
import offspan.trace.Unchecked;

/** Reads what {@link JsonReport} wrote, but for how that stood to a baseline. */
final class JsonReportReader {
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

  private JsonReportReader() {}

  static Report read(Path file) {
    Value root;
    try {
      root = new Value(file, "", JSON.readTree(TextInput.readAll(file)));
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
      String fault =
          e instanceof MismatchedInputException
              ? "more follows its end, as in an event log"
              : e.getOriginalMessage();
      throw new OffspanException(
          file + line + ": not a whole report of 'check --format json': " + fault, e);
    }
    if (root.node().isMissingNode()) {
      throw new OffspanException(
          file + ": not a whole report of 'check --format json': the file is empty");
    } else if (root.at("runs").present()) {
      throw new OffspanException(
          file + ": this is SARIF, and not a report of 'check --format json'");
    }
    long version = root.at("version").number(1, Integer.MAX_VALUE);
    if (version > JsonReport.VERSION) {
      throw new OffspanException(
          file
              + ": the report has format version "
              + version
              + ", and this Offspan reads up to "
              + JsonReport.VERSION);
    }
    List<Race> findings = new ArrayList<>();
    List.of("races", "handoffs", "suppressed")
        .forEach(field -> findings.addAll(root.at(field).list(JsonReportReader::race)));
    return new Report(
        root.at("complete").truth(),
        root.at("warnings").list(Value::text),
        root.at("unchecked").present()
            ? root.at("unchecked").list(JsonReportReader::unchecked)
            : List.of(),
        findings,
        root.at("findings").present()
            ? root.at("findings").list(JsonReportReader::ownFinding)
            : List.of(),
        root.at("unused_suppressions").list(Value::text),
        shard(root.at("shard")));
  }

  /** The field is never left out, so that a shard cannot lose it and pass for a whole check. */
  private static Optional<Shard> shard(Value shard) {
    if (shard.node().isNull()) {
      return Optional.empty();
    }
    int count = (int) shard.at("count").number(1, Shard.LIMIT);
    return Optional.of(
        new Shard(
            (int) shard.at("index").number(1, count),
            count,
            shard.at("trace").text(),
            shard.at("rules").text()));
  }

  private static Unchecked unchecked(Value place) {
    return new Unchecked(
        place.at("cause").text(),
        place.at("what").text(),
        place.at("file").name(),
        place.at("line").integer());
  }

  private static OwnFinding ownFinding(Value finding) {
    List<List<Frame>> places =
        finding
            .at("places")
            .list(
                place ->
                    OwnFinding.at(
                        place.at("file").text(),
                        place.at("line").integer(),
                        place.at("checksum").size()));
    return new OwnFinding(
            finding.at("kind").text(),
            finding.at("message").text(),
            places.stream().flatMap(List::stream).toList(),
            finding.at("ranks").list(Value::integer))
        .with(SurroundingsJson.read(finding));
  }

  private static Race race(Value race) {
    return new Race(
            access(race.at("first")),
            access(race.at("second")),
            MemoryJson.read(race.at("memory"), race.at("address").hex()),
            new Explanation(
                race.at("why")
                    .list(
                        reason ->
                            new Explanation.Reason(
                                reason.at("text").text(), FrameJson.placeOf(reason))),
                race.at("cures").list(Value::text),
                race.at("addresses").size(),
                race.at("tasks").integer()),
            new Race.Standing(
                race.at("reason").name(), MemoryJson.readCell(race), race.at("suppression").name()),
            race.at("ranks").list(Value::integer))
        .with(SurroundingsJson.read(race));
  }

  private static Access access(Value access) {
    Access.Context context =
        new Access.Context(
            access.at("label").text(),
            access.at("constructs").list(JsonReportReader::construct),
            access
                .at("mutexes")
                .list(
                    mutex ->
                        new Access.Mutex(
                            mutex.at("kind").text(),
                            mutex.at("name").name(),
                            FrameJson.placeOf(mutex))));
    return new Access(
        access.at("kind").text(),
        access.at("size").size(),
        access.at("thread").integer(),
        FrameJson.read(access),
        access.at("stack").list(FrameJson::read),
        context);
  }

  private static Construct construct(Value construct) {
    Optional<Construct.Member> member = Optional.empty();
    if (construct.at("member").present()) {
      member =
          Optional.of(
              new Construct.Member(
                  construct.at("member").integer(),
                  construct.at("team_size").integer(),
                  construct.at("label").text(),
                  construct.at("barrier_interval").integer(),
                  construct.at("barrier_follows").node().asBoolean()));
    }
    return new Construct(
        construct.at("name").text(),
        construct.at("instance").integer(),
        FrameJson.placeOf(construct),
        member);
  }
}
