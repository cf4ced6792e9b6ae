package offspan.report;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import offspan.OffspanException;
import offspan.TextInput;
import offspan.trace.Unchecked;

/** Reads what {@link JsonReport} wrote. */
final class JsonReportReader {
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

  /** A value, with the path that leads to it. */
  private record Value(Path file, String path, JsonNode node) {
    Value at(String field) {
      return new Value(file, path + "/" + field, node.path(field));
    }

    boolean present() {
      return !node.isMissingNode();
    }

    String text() {
      return require(node.isTextual(), "a string").asText();
    }

    String name() {
      return node.isNull() || !present() ? "" : text();
    }

    long number(long least, long most) {
      boolean fits =
          node.isIntegralNumber()
              && node.canConvertToLong()
              && node.asLong() >= least
              && node.asLong() <= most;
      return require(fits, "a number from " + least + " to " + most).asLong();
    }

    long size() {
      return number(Long.MIN_VALUE, Long.MAX_VALUE);
    }

    int integer() {
      return (int) number(0, Integer.MAX_VALUE);
    }

    long hex() {
      return Long.parseUnsignedLong(
          require(text().matches("0x\\p{XDigit}{1,16}"), "an address").asText().substring(2), 16);
    }

    <T> List<T> list(Function<Value, T> reader) {
      return IntStream.range(0, require(node.isArray(), "a list").size())
          .mapToObj(index -> reader.apply(new Value(file, path + "/" + index, node.get(index))))
          .toList();
    }

    JsonNode require(boolean holds, String expected) {
      if (!holds) {
        throw new OffspanException(
            file
                + ": not a whole report of 'check --format json': "
                + path
                + " should be "
                + expected);
      }
      return node;
    }
  }

  private JsonReportReader() {}

  static Report read(Path file) {
    Value root;
    try {
      root = new Value(file, "", JSON.readTree(TextInput.readAll(file)));
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
      throw new OffspanException(
          file + line + ": not a whole report of 'check --format json': " + e.getOriginalMessage(),
          e);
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
    Value complete = root.at("complete");
    return new Report(
        complete.require(complete.node().isBoolean(), "true or false").asBoolean(),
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
        finding.at("ranks").list(Value::integer));
  }

  private static Race race(Value race) {
    Value memory = race.at("memory");
    return new Race(
        access(race.at("first")),
        access(race.at("second")),
        new Memory(
            memory.at("kind").text(),
            memory.at("name").name(),
            memory.at("function").name(),
            race.at("address").hex(),
            memory.at("offset").size(),
            memory.at("size").size(),
            placeOf(memory)),
        new Explanation(
            race.at("why")
                .list(reason -> new Explanation.Reason(reason.at("text").text(), placeOf(reason))),
            race.at("cures").list(Value::text),
            race.at("addresses").size(),
            race.at("tasks").integer()),
        new Race.Standing(
            race.at("reason").name(),
            race.at("cell").present()
                ? OptionalLong.of(race.at("cell").hex())
                : OptionalLong.empty(),
            race.at("suppression").name()),
        race.at("ranks").list(Value::integer));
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
                            mutex.at("kind").text(), mutex.at("name").name(), placeOf(mutex))));
    return new Access(
        access.at("kind").text(),
        access.at("size").size(),
        access.at("thread").integer(),
        frame(access),
        access.at("stack").list(JsonReportReader::frame),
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
        placeOf(construct),
        member);
  }

  private static Frame placeOf(Value owner) {
    return owner.at("place").present() ? frame(owner.at("place")) : Frame.NOWHERE;
  }

  private static Frame frame(Value frame) {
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
