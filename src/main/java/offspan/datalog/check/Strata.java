package offspan.datalog.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The groups of mutually recursive relations, found by Tarjan's algorithm. */
public final class Strata {
  private final Map<String, Set<String>> uses = new HashMap<>();
  private final Map<String, List<String>> strata = new HashMap<>();
  private final Map<String, Integer> discovered = new HashMap<>();
  private final List<String> open = new ArrayList<>();

  /** Fails if a relation depends on itself through a negation or an aggregate. */
  Strata(Set<String> relations, Map<String, List<Clause>> clauses) {
    for (String relation : relations) {
      Set<String> used = new LinkedHashSet<>();
      for (Clause clause : clauses.getOrDefault(relation, List.of())) {
        for (Goal goal : Goal.nested(clause.body())) {
          if (goal instanceof Goal.Lookup lookup) {
            used.add(lookup.atom().relation());
          }
        }
      }
      uses.put(relation, used);
    }
    for (String relation : relations) {
      if (!discovered.containsKey(relation)) {
        visit(relation);
      }
    }
    for (List<Clause> definition : clauses.values()) {
      for (Clause clause : definition) {
        checkLayers(clause.head().relation(), clause.body(), false);
      }
    }
  }

  /** The relations that are computed together with this one, itself included. */
  public List<String> of(String relation) {
    return Objects.requireNonNull(strata.get(relation));
  }

  /** The given relations and all that they depend on. */
  public Set<String> neededBy(Collection<String> relations) {
    Set<String> needed = new HashSet<>();
    Deque<String> waiting = new ArrayDeque<>(relations);
    while (!waiting.isEmpty()) {
      String relation = waiting.pop();
      if (needed.add(relation)) {
        waiting.addAll(uses.getOrDefault(relation, Set.of()));
      }
    }
    return needed;
  }

  /** Returns the earliest discovery among the open relations that this one reaches. */
  private int visit(String relation) {
    int index = discovered.size();
    int depth = open.size();
    discovered.put(relation, index);
    open.add(relation);
    int earliest = index;
    for (String used : uses.getOrDefault(relation, Set.of())) {
      Integer seen = discovered.get(used);
      if (!strata.containsKey(used)) {
        earliest = Math.min(earliest, seen == null ? visit(used) : seen);
      }
    }
    if (earliest == index) {
      List<String> members = open.subList(depth, open.size());
      List<String> stratum = List.copyOf(members);
      members.clear();
      for (String member : stratum) {
        strata.put(member, stratum);
      }
    }
    return earliest;
  }

  private void checkLayers(String head, List<Goal> goals, boolean aggregated) {
    for (Goal goal : goals) {
      if (goal instanceof Goal.Reduce reduce) {
        checkLayers(head, reduce.body(), true);
      } else if (goal instanceof Goal.Lookup lookup
          && (aggregated || lookup.atom().negated())
          && of(head).contains(lookup.atom().relation())) {
        String used = lookup.atom().relation();
        String cycle = used.equals(head) ? "itself" : used + ", which depends on " + head;
        String how =
            aggregated
                ? "aggregation in a cycle: " + head + " aggregates over "
                : "negation in a cycle: " + head + " negates ";
        throw lookup.atom().at().error(how + cycle);
      }
    }
  }
}
