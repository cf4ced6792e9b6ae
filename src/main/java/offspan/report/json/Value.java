package offspan.report.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import offspan.base.OffspanException;

/** A value in a saved report, with the path that leads to it. */
record Value(Path file, String path, JsonNode node) {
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

  int hash() {
    return (int) number(Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  boolean truth() {
    return require(node.isBoolean(), "true or false").asBoolean();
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
