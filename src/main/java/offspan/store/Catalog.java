package offspan.store;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The tables, views and macros that people query, as the comments in {@code schemas/} have them.
 */
public final class Catalog {
  /** A table, view or macro, with the comment on each of its columns. */
  public record Entry(String name, String comment, Map<String, String> columns) {
    /** Whether later releases keep it. */
    public boolean stable() {
      return !comment.startsWith("Internal");
    }
  }

  private static final Pattern COMMENT =
      Pattern.compile(
          "(?m)^COMMENT ON (?:TABLE|VIEW|COLUMN|MACRO TABLE) (\\w+)(?:\\.(\\w+))? IS '(.*)';$");

  private Catalog() {}

  /** All of them, by name. */
  public static SortedMap<String, Entry> entries() {
    SortedMap<String, Entry> entries = new TreeMap<>();
    Matcher comment = COMMENT.matcher(Schema.tables() + Schema.views());
    while (comment.find()) {
      String text = comment.group(3).replace("''", "'");
      Entry entry =
          entries.computeIfAbsent(
              comment.group(1), name -> new Entry(name, text, new LinkedHashMap<>()));
      if (comment.group(2) != null) {
        entry.columns().put(comment.group(2), text);
      }
    }
    return entries;
  }
}
