package offspan.report.json;

import java.io.IOException;
import offspan.report.Frame;
import offspan.report.wording.Wording;

/** Places in the program, as a JSON report has them. */
final class FrameJson {
  private FrameJson() {}

  static void putPlace(Json json, Frame place) throws IOException {
    if (!place.equals(Frame.NOWHERE)) {
      json.object("place", () -> write(json, place));
    }
  }

  static void write(Json json, Frame frame) throws IOException {
    json.putName("function", frame.function());
    json.putName("file", frame.file());
    json.put("line", frame.line());
    json.put("column", frame.column());
    json.putName("symbol", frame.symbol());
    json.putName("module", frame.module());
    json.put("pc", Wording.hex(frame.pc()));
    json.put("checksum", frame.checksum());
  }

  static Frame placeOf(Value owner) {
    return owner.at("place").present() ? read(owner.at("place")) : Frame.NOWHERE;
  }

  static Frame read(Value frame) {
    return new Frame(
        frame.at("function").name(),
        frame.at("symbol").name(),
        frame.at("module").name(),
        frame.at("file").name(),
        frame.at("line").integer(),
        frame.at("column").integer(),
        frame.at("pc").hex(),
        frame.at("checksum").size());
  }
}
