package offspan.report.json;

import java.io.IOException;
import java.util.List;
import offspan.report.Surroundings;
import offspan.report.Surroundings.Neighbours;

/** The surroundings of a finding's lines, as a JSON report has them. */
final class SurroundingsJson {
  private static final String FIELD = "surroundings";

  private SurroundingsJson() {}

  static void put(Json json, List<Surroundings> lines) throws IOException {
    json.objects(
        FIELD,
        lines,
        line -> {
          json.put("source", line.file());
          json.put("number", line.line());
          json.put("text", line.checksum());
          json.putName("path", line.path());
          json.put("heading", line.heading());
          json.put("unique", line.unique());
          json.put("copy", line.copy());
          json.put("copies", line.copies());
          put(json, "above", line.above());
          put(json, "below", line.below());
        });
  }

  private static void put(Json json, String side, Neighbours neighbours) throws IOException {
    json.put(side, neighbours.hashes());
    json.put("shared_" + side, neighbours.shared());
  }

  /** Reports of the first releases have none. */
  static List<Surroundings> read(Value finding) {
    return finding.at(FIELD).present() ? finding.at(FIELD).list(SurroundingsJson::line) : List.of();
  }

  private static Surroundings line(Value line) {
    return new Surroundings(
        line.at("source").text(),
        line.at("number").integer(),
        line.at("text").size(),
        line.at("path").name(),
        line.at("heading").hash(),
        line.at("unique").truth(),
        line.at("copy").integer(),
        line.at("copies").integer(),
        neighbours(line, "above"),
        neighbours(line, "below"));
  }

  private static Neighbours neighbours(Value line, String side) {
    return new Neighbours(line.at(side).list(Value::hash), line.at("shared_" + side).integer());
  }
}
