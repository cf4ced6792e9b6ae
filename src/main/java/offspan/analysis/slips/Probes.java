package offspan.analysis.slips;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import offspan.analysis.rules.WholeTrace;
import offspan.base.OffspanException;
import offspan.base.io.Scratch;
import offspan.datalog.ColumnType;
import offspan.datalog.EmbeddedEngine;
import offspan.datalog.Engine;
import offspan.datalog.RuleFiles;
import offspan.datalog.check.Program;
import offspan.datalog.slips.Slip;
import offspan.datalog.syntax.WrittenRule;
import offspan.datalog.syntax.WrittenRule.Head;
import offspan.store.Database;
import org.jspecify.annotations.Nullable;

/** Learns what single rules derive, by evaluating a copy of each with a head of its own. */
final class Probes {
  private static final Set<String> EDGES = Set.of("orders", "orders_as_run", "hands_off");
  private static final List<ColumnType> EDGE =
      List.of(ColumnType.NUMBER, ColumnType.NUMBER, ColumnType.SYMBOL);

  /** The copy of a rule. Unless it is for an {@code edge}, its head has no columns. */
  private record Probe(String name, WrittenRule rule, @Nullable Head edge) {
    String text() {
      String columns = edge == null ? "" : "earlier: number, later: number, construct: symbol";
      String arguments = edge == null ? "()" : edge.arguments().text();
      return ".decl %s(%s)\n%s%s :- %s .\n"
          .formatted(name, columns, name, arguments, rule.condition().text());
    }
  }

  private final List<WrittenRule> idle = new ArrayList<>();
  private final List<Slip> backward = new ArrayList<>();

  /** Evaluates some rules of a program, in a database that has been analysed. */
  Probes(List<WrittenRule> rules, RuleFiles files, Program program, Database database) {
    List<Probe> probes = new ArrayList<>();
    for (WrittenRule rule : rules) {
      int before = probes.size();
      for (Head head : rule.heads()) {
        String relation = head.atom().relation();
        if (EDGES.contains(relation) && program.relation(relation).types().equals(EDGE)) {
          probes.add(new Probe("offspan_probe_" + probes.size(), rule, head));
        }
      }
      if (probes.size() == before) {
        probes.add(new Probe("offspan_probe_" + probes.size(), rule, null));
      }
    }
    if (!probes.isEmpty()) {
      Map<String, List<ColumnType>> wanted = new HashMap<>();
      probes.forEach(probe -> wanted.put(probe.name(), probe.edge() == null ? List.of() : EDGE));
      WholeTrace.evaluate(
          database,
          engine(probes, files),
          wanted,
          results -> probes.forEach(probe -> read(probe, results.table(probe.name()), database)));
    }
  }

  /** The rules that derived nothing. */
  List<WrittenRule> idle() {
    return idle;
  }

  /** The heads that derived edges against the recorded order. */
  List<Slip> backward() {
    return backward;
  }

  private static Engine engine(List<Probe> probes, RuleFiles files) {
    try (Scratch scratch = Scratch.create()) {
      Path file = scratch.resolve("probes.dl");
      try {
        Files.writeString(file, probes.stream().map(Probe::text).collect(Collectors.joining()));
      } catch (IOException e) {
        throw OffspanException.io("write", file, e);
      }
      List<Path> all = Stream.concat(files.files().stream(), Stream.of(file)).toList();
      return new EmbeddedEngine(new RuleFiles(all, files.includeFolders()));
    }
  }

  private void read(Probe probe, String table, Database database) {
    long rows = database.query("SELECT count(*) FROM " + table, row -> row.getLong(1)).get(0);
    Head edge = probe.edge();
    if (rows == 0) {
      idle.add(probe.rule());
    } else if (edge != null) {
      backward.addAll(
          database.query(
              "SELECT count(*) OVER (), c0, c1 FROM "
                  + table
                  + " WHERE c0 > c1 ORDER BY c0, c1 LIMIT 1",
              row ->
                  new Slip(
                      edge.atom().at(),
                      describe(row.getLong(1), rows, row.getLong(2), row.getLong(3)))));
    }
  }

  private static String describe(long count, long all, long earlier, long later) {
    String which =
        count > 1
            ? "%d of this rule's %d edges run backwards in recorded order and are ignored, such as that"
                .formatted(count, all)
            : "an edge of this rule runs backwards in recorded order and is ignored: that";
    return which + " from segment " + earlier + " to segment " + later;
  }
}
