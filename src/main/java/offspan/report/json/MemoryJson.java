package offspan.report.json;

import java.io.IOException;
import java.util.Optional;
import offspan.report.Memory;
import offspan.report.wording.Wording;

/** What a race is on, as a JSON report has it. */
final class MemoryJson {
  private MemoryJson() {}

  static void write(Json json, Memory memory) throws IOException {
    json.put("kind", memory.kind());
    json.putName("name", memory.name());
    json.putName("function", memory.function());
    json.put("offset", memory.offset());
    json.put("size", memory.size());
    FrameJson.putPlace(json, memory.place());
  }

  static void putCell(Json json, Memory cell) throws IOException {
    json.put("cell", Wording.hex(cell.address()));
  }

  static Memory read(Value memory, long address) {
    return new Memory(
        memory.at("kind").text(),
        memory.at("name").name(),
        memory.at("function").name(),
        address,
        memory.at("offset").size(),
        memory.at("size").size(),
        FrameJson.placeOf(memory));
  }

  static Optional<Memory> readCell(Value race) {
    return race.at("cell").present()
        ? Optional.of(Memory.at(race.at("cell").hex()))
        : Optional.empty();
  }
}
