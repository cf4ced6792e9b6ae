package offspan.report.stored;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import offspan.base.Resources;
import offspan.base.timing.Timings;
import offspan.report.Access;
import offspan.report.Explanation;
import offspan.report.Frame;
import offspan.report.Memory;
import offspan.report.OwnFinding;
import offspan.report.Race;
import offspan.report.Report;
import offspan.store.Database;
import offspan.trace.Unchecked;
import offspan.trace.Warning;
import offspan.trace.symbols.SourceText;

/** Makes a report of the findings in an analysed database. */
public final class StoredFindings {
  private record Sentence(boolean cure, String text, int stack) {}

  private final Stacks stacks;
  private final SourceText text = new SourceText();
  private final StoredMemory memory;
  private final StoredAccesses accesses;
  private final Map<Integer, List<Sentence>> sentences;

  private StoredFindings(Database database) {
    int last =
        database
            .query(
                "SELECT greatest(max(first_segment), max(second_segment), (SELECT max(event) FROM explanations)) FROM findings",
                row -> row.getInt(1))
            .get(0);
    database.execute(
        Resources.text("schemas/report/early_steps.sql").replace("$last", Integer.toString(last)));
    stacks = new Stacks(database);
    memory = new StoredMemory(database, stacks);
    accesses = new StoredAccesses(database, stacks, memory, text);
    sentences =
        database.queryByKey(
            Resources.text("schemas/report/explanations.sql"),
            row -> new Sentence(row.getString(2).equals("cure"), row.getString(3), row.getInt(4)));
  }

  public static Report report(Database database, List<Warning> warnings) {
    List<Unchecked> unchecked =
        database.query(
            "FROM unchecked ORDER BY ALL",
            row ->
                new Unchecked(row.getString(1), row.getString(2), row.getString(3), row.getInt(4)));
    List<OwnFinding> own =
        OwnFinding.joined(
            database.query(
                Resources.text("schemas/report/own_findings.sql"), StoredFindings::ownFinding));
    if (database.query("FROM findings LIMIT 1", row -> true).isEmpty()) {
      return Report.of(warnings, unchecked, List.of(), own);
    }
    Timings stage = Timings.stage("report");
    try (stage) {
      StoredFindings findings = new StoredFindings(database);
      return Report.of(
          warnings,
          unchecked,
          database.query(Resources.text("schemas/report/findings.sql"), findings::race),
          own);
    }
  }

  private static OwnFinding ownFinding(ResultSet row) throws SQLException {
    return new OwnFinding(
        row.getString("kind"),
        row.getString("message"),
        OwnFinding.at(row.getString("file"), row.getInt("line"), row.getLong("checksum")),
        List.of());
  }

  private Race race(ResultSet row) throws SQLException {
    long common = row.getLong("length");
    Map<Integer, Integer> instances = new HashMap<>();
    Access first =
        accesses.of(row.getInt("first_segment"), row.getInt("first_site"), common, instances);
    Access second =
        accesses.of(row.getInt("second_segment"), row.getInt("second_site"), common, instances);
    Viewpoint viewpoint =
        Viewpoint.of(
            row.getInt("first_segment"),
            row.getInt("second_segment"),
            Stream.concat(first.stack().stream(), second.stack().stream()).toList(),
            List.of(first.place(), second.place()),
            text);
    long address = row.getLong("address");
    String library = row.getString("library_function");
    Memory racing =
        library.isEmpty()
            ? memory.at(address, Math.min(common, Math.min(first.size(), second.size())), viewpoint)
            : new Memory("library", "", library, address, 0, 0, Frame.NOWHERE, Memory.Detail.NONE);
    Optional<Memory> cell =
        row.getString("verdict").equals("handoff")
            ? Optional.of(memory.at(row.getLong("cell"), 1, viewpoint))
            : Optional.empty();
    return new Race(
        first,
        second,
        racing,
        explanation(row),
        new Race.Standing(row.getString("reason"), cell, ""),
        List.of());
  }

  private Explanation explanation(ResultSet row) throws SQLException {
    Set<Explanation.Reason> reasons = new LinkedHashSet<>();
    List<String> cures = new ArrayList<>();
    for (Sentence sentence : sentences.getOrDefault(row.getInt("finding"), List.of())) {
      if (sentence.cure()) {
        cures.add(sentence.text());
      } else {
        reasons.add(new Explanation.Reason(sentence.text(), stacks.placeOf(sentence.stack())));
      }
    }
    return new Explanation(
        List.copyOf(reasons), cures, row.getLong("addresses"), row.getInt("tasks"));
  }
}
