package offspan.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Writes a report as {@code schemas/report.schema.json} describes it. */
final class JsonReport {
  private static final int VERSION = 1;

  private final JsonGenerator json;

  private JsonReport(JsonGenerator json) {
    this.json = json;
  }

  /** A generator of plain ASCII, which no terminal can take for a command. */
  static JsonGenerator generator(Writer out) throws IOException {
    return JsonFactory.builder()
        .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
        .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
        .build()
        .createGenerator(out)
        .useDefaultPrettyPrinter();
  }

  static void write(Report report, Writer out) throws IOException {
    try (JsonGenerator json = generator(out)) {
      new JsonReport(json).report(report);
    }
    out.write('\n');
  }

  private void report(Report report) throws IOException {
    json.writeStartObject();
    json.writeNumberField("version", VERSION);
    json.writeBooleanField("complete", report.complete());
    json.writeArrayFieldStart("warnings");
    for (String warning : report.warnings()) {
      json.writeString(warning);
    }
    json.writeEndArray();
    races("races", report.races());
    races("handoffs", report.handoffs());
    json.writeEndObject();
  }

  private void races(String field, List<Race> races) throws IOException {
    json.writeArrayFieldStart(field);
    for (Race race : races) {
      race(race);
    }
    json.writeEndArray();
  }

  private void race(Race race) throws IOException {
    json.writeStartObject();
    access("first", race.first());
    access("second", race.second());
    json.writeStringField("address", hex(race.address()));
    json.writeBooleanField("uncertain", race.uncertain());
    if (race.uncertain()) {
      json.writeStringField("reason", race.reason());
    }
    if (race.cell().isPresent()) {
      json.writeStringField("cell", hex(race.cell().getAsLong()));
    }
    json.writeEndObject();
  }

  private void access(String name, Access access) throws IOException {
    json.writeObjectFieldStart(name);
    json.writeStringField("kind", access.kind());
    json.writeNumberField("size", access.size());
    json.writeNumberField("thread", access.thread());
    frameFields(access.place());
    json.writeArrayFieldStart("stack");
    for (Frame frame : access.stack()) {
      json.writeStartObject();
      frameFields(frame);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void frameFields(Frame frame) throws IOException {
    json.writeStringField("function", frame.function().isEmpty() ? null : frame.function());
    json.writeStringField("file", frame.file().isEmpty() ? null : frame.file());
    json.writeNumberField("line", frame.line());
    json.writeNumberField("column", frame.column());
    json.writeStringField("pc", hex(frame.pc()));
  }

  private static String hex(long number) {
    return "0x" + Long.toHexString(number);
  }
}
