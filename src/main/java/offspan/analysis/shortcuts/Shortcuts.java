package offspan.analysis.shortcuts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import offspan.analysis.rules.Answer;
import offspan.analysis.rules.Asking;
import offspan.analysis.rules.Facts;
import offspan.analysis.rules.Model;
import offspan.analysis.rules.OwnFindings;
import offspan.base.OffspanException;
import offspan.datalog.RuleFiles;
import offspan.datalog.souffle.StagedRules;
import offspan.datalog.syntax.ProgramReader;
import offspan.trace.Warning;

/**
 * What some rules allow, found by comparing them with the nearest built-in model.
 *
 * @param edits the relations whose rules put the other shortcuts in doubt
 * @param undeclared the optional answers that the rules do not have
 * @param readByUser the relations that rules other than the built-in ones read
 * @param changed the built-in relations whose rules differ
 * @param doubted the assumptions of the recorder that this touches
 */
public record Shortcuts(
    Set<Shortcut> allowed,
    SortedSet<String> edits,
    Set<Answer> undeclared,
    Set<String> readByUser,
    Set<String> changed,
    Set<Assumption> doubted) {
  /** Every shortcut relies on these, and on the input relations. */
  private static final Set<String> RACE_PREDICATE =
      Set.of(
          "race",
          "handoff",
          "unsynchronised",
          "conflict",
          "ordered",
          "excluded",
          "follows_thread",
          "handed_off",
          "reliable",
          "order_of",
          "between_segments",
          "comes_before");

  /** The check asks the rules for these, so it follows any edit. */
  private static final Set<String> FOLLOWED = Set.of("conflicting", "writes", "atomic");

  /** The check asks for these too, but any built-in rules for them are relied on. */
  private static final Set<String> EXTENSIBLE = Set.of("orders", "hands_off", "holds_mutex");

  /** The fast search for paths goes around these. */
  private static final Set<String> PATHS =
      Set.of(
          "comes_before",
          "path",
          "origin",
          "reaches",
          "arrives",
          "step",
          "link",
          "edge",
          "order_edge",
          "runs_next",
          "next_in_sequence");

  /** What that search finds, and what both it and the definition start from. */
  private static final List<String> SEARCH = List.of("meets", "hops_to", "waits_in_chain");

  private static final List<String> BEFORE_SEARCH =
      List.of("edge", "known_hold", "held_at_barrier", "across_barrier", "asked");

  /** To dismiss a pair, it does not matter what else was asked or searched for. */
  private static final Set<String> DEMANDS =
      Set.of("unsynchronised", "unsettled", "worth_searching");

  /** More rows in these leave fewer races. */
  private static final Set<String> LENIENT =
      Set.of(
          "precedes",
          "exclusive",
          "ordered",
          "excluded",
          "follows_thread",
          "handed_off",
          "order_of",
          "comes_before",
          "holds_mutex");

  private static final Set<Answer> BEYOND_PAPER =
      Set.of(
          Answer.HOLD_GUARD,
          Answer.MUTEX_GUARD,
          Answer.THREAD_GUARD,
          Answer.HANDS_OFF,
          Answer.OBSERVES,
          Answer.FEWEST_THREADS,
          Answer.FINDING);

  private static final int NAMED_EDITS = 5;

  private static final Map<String, Definitions> BUILT_IN = new ConcurrentHashMap<>();

  /** What a built-in model allows, known without reading it. */
  public static Shortcuts ofBuiltIn(String model) {
    return new Shortcuts(
        EnumSet.allOf(Shortcut.class),
        new TreeSet<>(),
        model.equals("paper") ? BEYOND_PAPER : Set.of(Answer.FINDING, Answer.MUTEX_GUARD),
        Set.of(),
        Set.of(),
        Set.of());
  }

  /** Rules in parts of the language that only Soufflé reads allow no shortcut. */
  public static Shortcuts of(RuleFiles rules) {
    Definitions own;
    try {
      own = new Definitions(ProgramReader.read(rules));
    } catch (OffspanException | StackOverflowError e) {
      return ofUnparsed(new StagedRules(rules));
    }
    Definitions nearest =
        Model.BUILT_IN.stream()
            .map(model -> BUILT_IN.computeIfAbsent(model, Shortcuts::definitionsOf))
            .min(Comparator.comparingLong(own::distanceFrom))
            .orElseThrow();
    return compare(own, nearest);
  }

  private static Definitions definitionsOf(String builtIn) {
    return new Definitions(ProgramReader.read(Model.files(builtIn, List.of())));
  }

  /** These, and those that the rules' author vouches for. */
  public Shortcuts with(Set<Shortcut> vouched) {
    Set<Shortcut> more = EnumSet.noneOf(Shortcut.class);
    more.addAll(allowed);
    more.addAll(vouched);
    // The order graph is made of strands, and observed edges are added to it.
    more.removeIf(each -> each == Shortcut.ORDER && !more.contains(Shortcut.STRANDS));
    more.removeIf(each -> each == Shortcut.HANDOFFS && !more.contains(Shortcut.ORDER));
    return new Shortcuts(more, edits, undeclared, readByUser, changed, doubted);
  }

  /** The same, with some assumptions that the rules' author vouches for. */
  public Shortcuts trusting(Set<Assumption> vouched) {
    Set<Assumption> rest =
        doubted.stream().filter(each -> !vouched.contains(each)).collect(Collectors.toSet());
    return new Shortcuts(allowed, edits, undeclared, readByUser, changed, rest);
  }

  /** The rows of the input {@code edited}, for an {@code exhaustive} check or another. */
  public List<String> announced(boolean exhaustive) {
    List<String> relations = new ArrayList<>();
    if (changed.contains("precedes")) {
      relations.add("precedes");
    }
    if (exhaustive || !Collections.disjoint(changed, PATHS)) {
      relations.add("reaches");
    }
    return relations;
  }

  /**
   * Whether the rules differ from the built-in ones in a way that nobody vouches for, or report
   * findings. Either way they need the whole trace.
   */
  public boolean edited() {
    return allowed.size() < Shortcut.values().length || reportFindings();
  }

  /** Whether the rules include {@code findings.dl}. */
  public boolean reportFindings() {
    return !undeclared.contains(Answer.FINDING);
  }

  /** Those that it may cost the square of the trace to do without. All facts are affordable. */
  public List<Shortcut> inDoubt() {
    List<Shortcut> doubted = new ArrayList<>(List.of(Shortcut.values()));
    doubted.removeAll(allowed);
    doubted.remove(Shortcut.FACTS);
    return doubted;
  }

  /**
   * The plans for a trace with so many rows, to be tried in turn. If shortcuts are in doubt, each
   * takes more than the one before.
   */
  public List<Plan> plans(long rows, Thresholds thresholds) {
    if (inDoubt().isEmpty()) {
      return List.of(Plan.unlimited(allowed, thresholds));
    }
    List<Plan> plans = new ArrayList<>();
    if (rows <= thresholds.allPairs()) {
      plans.add(new Plan(Set.of(), thresholds, thresholds.allPairs(), Optional.empty()));
    }
    plans.add(new Plan(allowed, thresholds, thresholds.somePairs(), Optional.empty()));
    Set<Shortcut> regardless = EnumSet.complementOf(EnumSet.of(Shortcut.FACTS));
    plans.add(new Plan(regardless, thresholds, thresholds.somePairs(), Optional.of(warning())));
    return plans;
  }

  private Warning warning() {
    String names = inDoubt().stream().map(Shortcut::word).collect(Collectors.joining(","));
    String cause =
        edits.isEmpty()
            ? "only Soufflé can read these rules"
            : edits.stream()
                .limit(NAMED_EDITS)
                .collect(
                    Collectors.joining(
                        ", ",
                        "these rules change ",
                        edits.size() > NAMED_EDITS ? " and more" : ""));
    return Warning.incomplete(
        "shortcut",
        "%s may be missing: %s, so Offspan cannot rely on its shortcuts %s, and the run is too large to check without them; use --exhaustive, or --vouch %s if your rules keep them"
            .formatted(
                reportFindings() ? "races and findings" : "races",
                cause,
                names.replace(",", ", "),
                names));
  }

  private static Shortcuts ofUnparsed(StagedRules rules) {
    Set<Answer> undeclared = EnumSet.copyOf(BEYOND_PAPER);
    // A copy of the rules from an earlier release lacks this one.
    undeclared.add(Answer.READ_GUARD);
    if (rules.sets(OwnFindings.PRAGMA)) {
      undeclared.remove(Answer.FINDING);
    }
    Set<String> read =
        Facts.optional().stream().filter(rules::hasInput).collect(Collectors.toSet());
    return new Shortcuts(
        Set.of(),
        new TreeSet<>(),
        undeclared,
        read,
        Set.of("precedes"),
        Set.of(Assumption.CONFLICTS));
  }

  private static Shortcuts compare(Definitions own, Definitions builtIn) {
    Set<Shortcut> allowed = EnumSet.allOf(Shortcut.class);
    SortedSet<String> edits = new TreeSet<>();
    Set<String> changed = new TreeSet<>();
    for (String relation : builtIn.relations()) {
      if (own.rulesOf(relation).equals(builtIn.rulesOf(relation))) {
        continue;
      }
      changed.add(relation);
      allowed.remove(Shortcut.FACTS);
      for (Shortcut shortcut : EnumSet.complementOf(EnumSet.of(Shortcut.FACTS))) {
        if (breaks(shortcut, relation, own, builtIn)) {
          allowed.remove(shortcut);
          edits.add(relation);
        }
      }
    }
    Set<String> searchOnly = builtIn.beneath(SEARCH, DEMANDS);
    searchOnly.removeAll(builtIn.beneath(BEFORE_SEARCH, Set.of()));
    // An edit there must not change a verdict, so the definition takes over.
    if (!Collections.disjoint(changed, searchOnly)) {
      changed.add("reaches");
    }
    Set<Answer> undeclared = EnumSet.copyOf(Answer.OPTIONAL);
    undeclared.removeIf(
        answer ->
            own.relations().contains(answer.relation())
                && builtIn.relations().contains(answer.relation()));
    if (own.rulesOf("holds_mutex").isEmpty()) {
      undeclared.add(Answer.MUTEX_GUARD);
    }
    if (own.sets(OwnFindings.PRAGMA)) {
      undeclared.remove(Answer.FINDING);
      // A pair that any shortcut left out might have made a finding.
      if (!sameForAnyQuestion(Answer.FINDING.relation(), own)) {
        allowed.clear();
        edits.add(Answer.FINDING.relation());
      }
    }
    return new Shortcuts(
        allowed, edits, undeclared, own.readBeyond(builtIn), changed, touched(changed, own));
  }

  /**
   * The paper's model compares no iterations, and a copy from an earlier release differs in all its
   * rules. In those, only the kinds that conflict are known to be the user's choice.
   */
  private static Set<Assumption> touched(Set<String> changed, Definitions own) {
    return Stream.of(Assumption.values())
        .filter(each -> each == Assumption.CONFLICTS || own.relations().contains("order_of"))
        .filter(
            each ->
                own.relations().contains("earlier_iteration")
                    && changed.stream().anyMatch(each::isTouchedBy))
        .collect(Collectors.toSet());
  }

  private static boolean sameForAnyQuestion(String relation, Definitions own) {
    return Collections.disjoint(own.beneath(List.of(relation), Set.of()), Asking.QUESTIONS);
  }

  /** Whether a shortcut is in doubt because the rules of a relation are not the built-in ones. */
  private static boolean breaks(
      Shortcut shortcut, String relation, Definitions own, Definitions builtIn) {
    boolean onlyAdds = own.rulesOf(relation).containsAll(builtIn.rulesOf(relation));
    if ((RACE_PREDICATE.contains(relation) && !(onlyAdds && LENIENT.contains(relation)))
        || builtIn.isInput(relation)) {
      return true;
    }
    // Without the fast search, only paths order serial code with the regions around it.
    if (shortcut == Shortcut.BATCHES && PATHS.contains(relation)) {
      return true;
    }
    boolean sameForAnyQuestion = sameForAnyQuestion(relation, own);
    if (FOLLOWED.contains(relation)) {
      return !sameForAnyQuestion && (shortcut == Shortcut.KINDS || !shortcut.onlyDismisses());
    } else if (onlyAdds && EXTENSIBLE.contains(relation) && sameForAnyQuestion) {
      return false;
    } else if (onlyAdds && LENIENT.contains(relation) && shortcut.onlyDismisses()) {
      return false;
    }
    Set<String> limits = shortcut.onlyDismisses() ? DEMANDS : Set.of();
    return builtIn.beneath(shortcut.reliesOn(), limits).contains(relation);
  }
}
