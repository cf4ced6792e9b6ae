package offspan.report.json;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import offspan.report.Access;
import offspan.report.BaselineState;
import offspan.report.Construct;
import offspan.report.Explanation;
import offspan.report.OwnFinding;
import offspan.report.Race;
import offspan.report.Report;
import offspan.report.Shard;
import offspan.report.wording.Wording;
import offspan.trace.Unchecked;

/** Writes a report as {@code schemas/report.schema.json} describes it. */
public final class JsonReport {
  static final int VERSION = 1;

  private final Json json;

  private JsonReport(Json json) {
    this.json = json;
  }

  public static void write(Report report, Writer out) throws IOException {
    Json.document(out, json -> new JsonReport(json).report(report));
  }

  private void report(Report report) throws IOException {
    json.put("version", VERSION);
    json.put("complete", report.complete());
    if (report.shard().isPresent()) {
      json.object("shard", () -> shard(report.shard().get()));
    } else {
      json.put("shard", null);
    }
    json.put("warnings", report.warnings());
    json.objects("unchecked", report.unchecked(), this::unchecked);
    json.objects("races", report.races(), this::race);
    json.objects("handoffs", report.handoffs(), this::race);
    json.objects("suppressed", report.suppressed(), this::race);
    json.objects("findings", report.ownFindings(BaselineState::found), this::ownFinding);
    json.put("unused_suppressions", report.unusedSuppressions());
    json.object("gone", () -> missing(report, BaselineState.GONE));
    json.object("not_rechecked", () -> missing(report, BaselineState.NOT_RECHECKED));
  }

  /** What only the baseline has. */
  private void missing(Report report, BaselineState state) throws IOException {
    List<Race> pairs =
        report.findings().stream().filter(race -> race.baselineState() == state).toList();
    json.objects("races", pairs.stream().filter(race -> !race.handoff()).toList(), this::race);
    json.objects("handoffs", pairs.stream().filter(Race::handoff).toList(), this::race);
    json.objects("findings", report.ownFindings(state::equals), this::ownFinding);
  }

  private void baselineState(BaselineState state) throws IOException {
    if (state == BaselineState.NEW || state.known()) {
      json.put("new", !state.known());
    }
  }

  private void shard(Shard shard) throws IOException {
    json.put("index", shard.index());
    json.put("count", shard.count());
    json.put("trace", shard.trace());
    json.put("rules", shard.rules());
  }

  private void unchecked(Unchecked place) throws IOException {
    json.put("cause", place.cause());
    json.put("what", place.what());
    json.putName("file", place.file());
    json.put("line", place.line());
  }

  private void ownFinding(OwnFinding finding) throws IOException {
    json.put("kind", finding.kind());
    json.put("message", finding.message());
    json.objects(
        "places",
        finding.places(),
        place -> {
          json.put("file", place.file());
          json.put("line", place.line());
          json.put("checksum", place.checksum());
        });
    json.put("ranks", finding.ranks());
    baselineState(finding.baselineState());
    SurroundingsJson.put(json, finding.surroundings());
  }

  private void race(Race race) throws IOException {
    json.object("first", () -> access(race.first()));
    json.object("second", () -> access(race.second()));
    json.put("address", Wording.hex(race.memory().address()));
    json.object("memory", () -> MemoryJson.write(json, race.memory()));
    json.objects("why", race.explanation().reasons(), this::reason);
    json.put("cures", Wording.brief().cures(race));
    json.put("addresses", race.explanation().addresses());
    json.put("tasks", race.explanation().tasks());
    json.put("ranks", race.ranks());
    json.put("uncertain", race.uncertain());
    if (race.uncertain()) {
      json.put("reason", race.standing().doubt());
    }
    if (race.handoff()) {
      MemoryJson.putCell(json, race.standing().cell().orElseThrow());
    }
    if (race.suppressed()) {
      json.put("suppression", race.standing().suppression());
    }
    baselineState(race.baselineState());
    SurroundingsJson.put(json, race.surroundings());
  }

  private void access(Access access) throws IOException {
    json.put("kind", access.kind());
    json.put("size", access.size());
    json.put("thread", access.thread());
    FrameJson.write(json, access.place());
    json.objects("stack", access.stack(), frame -> FrameJson.write(json, frame));
    json.put("label", access.context().label());
    json.objects("constructs", access.context().constructs(), this::construct);
    json.objects("mutexes", access.context().mutexes(), this::mutex);
  }

  private void reason(Explanation.Reason reason) throws IOException {
    json.put("text", reason.text());
    FrameJson.putPlace(json, reason.place());
  }

  private void construct(Construct construct) throws IOException {
    json.put("name", construct.name());
    json.put("instance", construct.instance());
    FrameJson.putPlace(json, construct.place());
    if (construct.member().isPresent()) {
      Construct.Member member = construct.member().get();
      json.put("member", member.index());
      json.put("team_size", member.teamSize());
      json.put("label", member.label());
      json.put("barrier_interval", member.interval());
      json.put("barrier_follows", member.barrierFollows());
    }
  }

  private void mutex(Access.Mutex mutex) throws IOException {
    json.put("kind", mutex.kind());
    json.putName("name", mutex.name());
    FrameJson.putPlace(json, mutex.place());
  }
}
