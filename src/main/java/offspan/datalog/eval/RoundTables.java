package offspan.datalog.eval;

import java.sql.SQLException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import offspan.datalog.sql.Tables;

/** What the rounds of a recursion read: the stratum as far as it has grown, and those below. */
final class RoundTables implements Tables {
  private final Set<String> members;
  private final Map<String, String> grown;
  private final Tables lower;
  private final Workspace workspace;
  private final Map<String, String> groupings = new HashMap<>();

  RoundTables(Set<String> members, Map<String, String> grown, Tables lower, Workspace workspace) {
    this.members = members;
    this.grown = grown;
    this.lower = lower;
    this.workspace = workspace;
  }

  @Override
  public Optional<String> of(String relation) throws SQLException {
    return members.contains(relation)
        ? Optional.ofNullable(grown.get(relation))
        : lower.of(relation);
  }

  @Override
  public String grouped(String query, List<String> relations) throws SQLException {
    if (!Collections.disjoint(relations, members)) {
      return Tables.super.grouped(query, relations);
    }
    String table = groupings.get(query);
    if (table == null) {
      table = workspace.store("groups", query).name();
      groupings.put(query, table);
    }
    return table;
  }
}
