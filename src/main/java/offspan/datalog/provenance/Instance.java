package offspan.datalog.provenance;

import java.util.List;
import java.util.Map;
import offspan.datalog.check.Clause;
import offspan.datalog.check.Goal;

/** A clause with a value for each variable. */
record Instance(Clause clause, Map<String, Object> bindings) {
  /** The facts of some relations that it uses. */
  List<Fact> premisesIn(List<String> relations) {
    return Goal.positiveAtoms(clause.body()).stream()
        .filter(atom -> relations.contains(atom.relation()))
        .map(atom -> Fact.of(atom, bindings))
        .toList();
  }
}
