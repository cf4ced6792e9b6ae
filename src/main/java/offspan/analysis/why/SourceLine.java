package offspan.analysis.why;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import offspan.base.OffspanException;
import offspan.base.duckdb.DuckDb;
import offspan.store.Database;

/** A line that a user asks about. The end of its file's path is enough to name it. */
public record SourceLine(String file, int line) {
  private static final Pattern FORM = Pattern.compile("(?:\\./)?(.+):([1-9]\\d{0,8})");
  private static final int MOST_FILES = 8;

  public static SourceLine parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw new OffspanException(text + ": write FILE:LINE, such as solver.c:42");
    }
    return new SourceLine(parts.group(1), Integer.parseInt(parts.group(2)));
  }

  /** The sites at which it accessed memory. */
  BitSet sitesIn(Database database) {
    List<String> files =
        database.query(
            "SELECT file FROM sources UNION SELECT file FROM sites EXCEPT SELECT '' ORDER BY file",
            row -> row.getString(1));
    List<String> named =
        files.contains(file)
            ? List.of(file)
            : files.stream().filter(each -> each.endsWith("/" + file)).toList();
    if (named.isEmpty()) {
      throw new OffspanException(
          file
              + ": the trace has no line of such a file"
              + (files.isEmpty() ? "" : "; it has " + some(files)));
    } else if (named.size() > 1) {
      throw new OffspanException(file + ": this could be any of " + some(named));
    }
    BitSet sites = new BitSet();
    database.scanTemporary(
        "SELECT site FROM sites WHERE line = "
            + line
            + " AND file = "
            + DuckDb.literal(named.get(0)),
        row -> sites.set((int) row[0]));
    return sites;
  }

  private static String some(List<String> files) {
    return String.join(", ", files.subList(0, Math.min(files.size(), MOST_FILES)))
        + (files.size() > MOST_FILES ? " and others" : "");
  }

  @Override
  public String toString() {
    return file + ":" + line;
  }
}
