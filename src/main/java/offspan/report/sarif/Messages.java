package offspan.report.sarif;

import java.io.IOException;
import offspan.base.text.Terminal;
import offspan.report.json.Json;

/** Puts text into SARIF's messages so that it stays text. */
final class Messages {
  private Messages() {}

  static void put(Json json, String field, String text) throws IOException {
    json.object(field, () -> json.put("text", literal(text)));
  }

  /** In a message, brackets would make a link and braces a placeholder. */
  static String literal(String text) {
    return Terminal.printable(text).replaceAll("[\\[\\]\\\\]", "\\\\$0").replaceAll("[{}]", "$0$0");
  }
}
