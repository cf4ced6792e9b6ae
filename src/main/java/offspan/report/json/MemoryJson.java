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
    json.putName("element", memory.detail().element());
    json.putName("storage", memory.detail().storage());
    json.putName("scope", memory.detail().scope());
    json.putName("symbol", memory.detail().symbol());
    json.putName("module", memory.detail().module());
    json.put("offset", memory.offset());
    json.put("size", memory.size());
    FrameJson.putPlace(json, memory.place());
  }

  static void putCell(Json json, Memory cell) throws IOException {
    json.put("cell", Wording.hex(cell.address()));
    json.object("cell_memory", () -> write(json, cell));
  }

  static Memory read(Value memory, long address) {
    return new Memory(
        memory.at("kind").text(),
        memory.at("name").name(),
        memory.at("function").name(),
        address,
        memory.at("offset").size(),
        memory.at("size").size(),
        FrameJson.placeOf(memory),
        new Memory.Detail(
            memory.at("element").name(),
            memory.at("storage").name(),
            memory.at("scope").name(),
            memory.at("symbol").name(),
            memory.at("module").name()));
  }

  static Optional<Memory> readCell(Value race) {
    if (!race.at("cell").present()) {
      return Optional.empty();
    }
    long address = race.at("cell").hex();
    Value memory = race.at("cell_memory");
    return Optional.of(memory.present() ? read(memory, address) : Memory.at(address));
  }
}
