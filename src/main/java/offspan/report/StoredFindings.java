package offspan.report;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import offspan.Resources;
import offspan.store.Database;
import offspan.trace.Warning;

/** Makes a report of the findings in an analysed database. */
public final class StoredFindings {
  private static final int FIRST_SIDE = 5;
  private static final int SECOND_SIDE = 14;

  private final Map<Integer, List<Frame>> stacks;

  private StoredFindings(Database database) {
    stacks =
        database
            .query(
                Resources.text("schemas/report/frames.sql"),
                row -> Map.entry(row.getInt(1), frame(row, 2)))
            .stream()
            .collect(
                Collectors.groupingBy(
                    Map.Entry::getKey,
                    Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
  }

  public static Report report(Database database, List<Warning> warnings) {
    StoredFindings findings = new StoredFindings(database);
    return Report.of(
        warnings, database.query(Resources.text("schemas/report/findings.sql"), findings::race));
  }

  private Race race(ResultSet row) throws SQLException {
    return new Race(
        access(row, FIRST_SIDE),
        access(row, SECOND_SIDE),
        row.getLong("address"),
        row.getString("reason"),
        row.getString("verdict").equals("handoff")
            ? OptionalLong.of(row.getLong("cell"))
            : OptionalLong.empty());
  }

  private Access access(ResultSet row, int column) throws SQLException {
    long size = row.getLong(column + 1);
    return new Access(
        row.getString(column),
        size == 0 ? row.getLong("length") : size,
        row.getInt(column + 2),
        frame(row, column + 4),
        stacks.getOrDefault(row.getInt(column + 3), List.of()));
  }

  private static Frame frame(ResultSet row, int column) throws SQLException {
    return new Frame(
        row.getString(column),
        row.getString(column + 1),
        row.getInt(column + 2),
        row.getInt(column + 3),
        row.getLong(column + 4));
  }
}
