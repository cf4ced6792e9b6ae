package offspan.report.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes nested JSON as plain ASCII, which no terminal can take for a command. */
public final class Json {
  /** Writes the fields of one object. */
  @FunctionalInterface
  public interface Fields {
    void write() throws IOException;
  }

  /** Writes the fields of an object that stands for an item. */
  @FunctionalInterface
  public interface FieldsOf<T> {
    void write(T item) throws IOException;
  }

  private final JsonGenerator generator;

  private Json(JsonGenerator generator) {
    this.generator = generator;
  }

  public static JsonGenerator generator(Writer out) throws IOException {
    return JsonFactory.builder()
        .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
        .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
        .build()
        .createGenerator(out)
        .useDefaultPrettyPrinter();
  }

  /** Writes a document that is one object. */
  public static void document(Writer out, FieldsOf<Json> fields) throws IOException {
    try (JsonGenerator generator = generator(out)) {
      generator.writeStartObject();
      fields.write(new Json(generator));
      generator.writeEndObject();
    }
    out.write('\n');
  }

  /** A string, number or boolean, a list of those, or null. */
  public void put(String name, @Nullable Object value) throws IOException {
    if (value instanceof List<?> list) {
      generator.writeArrayFieldStart(name);
      for (Object item : list) {
        generator.writeObject(item);
      }
      generator.writeEndArray();
    } else {
      generator.writeObjectField(name, value);
    }
  }

  public void object(String name, Fields fields) throws IOException {
    generator.writeObjectFieldStart(name);
    fields.write();
    generator.writeEndObject();
  }

  public <T> void objects(String name, List<T> items, FieldsOf<T> fields) throws IOException {
    generator.writeArrayFieldStart(name);
    for (T item : items) {
      generator.writeStartObject();
      fields.write(item);
      generator.writeEndObject();
    }
    generator.writeEndArray();
  }

  /** An array of a single object. */
  public void one(String name, Fields fields) throws IOException {
    objects(name, List.of(fields), Fields::write);
  }

  /** Writes null for a name that is not known. */
  void putName(String field, String name) throws IOException {
    put(field, name.isEmpty() ? null : name);
  }
}
