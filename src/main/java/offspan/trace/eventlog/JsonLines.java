package offspan.trace.eventlog;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import offspan.base.io.TextInput;
import org.jspecify.annotations.Nullable;

/** Parses a text that has one JSON object on each line that is not blank. */
final class JsonLines {
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();
  private static final String ONE_PER_LINE = "an event log has one whole JSON object on each line";

  private final TextInput input;
  private boolean endsInsideLine;

  JsonLines(TextInput input) {
    this.input = input;
  }

  /** The next object, or null after the last whole one. */
  @Nullable Fields next() {
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      if (!line.isBlank()) {
        return parse(line);
      }
    }
    return null;
  }

  boolean endsInsideLine() {
    return endsInsideLine;
  }

  private @Nullable Fields parse(String line) {
    try (JsonParser parser = JSON.createParser(line)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw input.error("this is not a JSON object; " + ONE_PER_LINE);
      }
      Fields fields = object(parser);
      if (!line.substring((int) parser.currentLocation().getCharOffset()).isBlank()) {
        throw input.error("there is text after the object; " + ONE_PER_LINE);
      }
      return fields;
    } catch (JsonProcessingException e) {
      // Jackson's advice on its own settings is of no use to the log's author.
      String problem = String.valueOf(e.getOriginalMessage()).replaceFirst(": enable `.*", "");
      boolean unfinished = problem.contains("end-of-input");
      if (!input.lineEnded() && (unfinished || !line.strip().endsWith("}"))) {
        endsInsideLine = true;
        return null;
      }
      throw input.error(
          unfinished ? "the object is not closed; " + ONE_PER_LINE : "bad JSON: " + problem);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A field whose value is null counts as absent. */
  private Fields object(JsonParser parser) throws IOException {
    Map<String, Object> values = new LinkedHashMap<>();
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      if (parser.nextToken() != JsonToken.VALUE_NULL) {
        values.put(name, value(parser));
      }
    }
    return new Fields(input, values);
  }

  private List<Object> list(JsonParser parser) throws IOException {
    List<Object> values = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      values.add(value(parser));
    }
    return values;
  }

  private Object value(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> object(parser);
      case START_ARRAY -> list(parser);
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getNumberValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_STRING -> parser.getText();
      default -> throw input.error("a list holds null");
    };
  }
}
