package offspan.analysis.slips;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import offspan.analysis.rules.Asking;
import offspan.analysis.rules.WholeTrace;
import offspan.base.OffspanException;
import offspan.base.Resources;
import offspan.base.io.TextInput;
import offspan.datalog.Relation;
import offspan.datalog.RuleFiles;
import offspan.datalog.check.Program;
import offspan.datalog.slips.Slip;
import offspan.datalog.slips.Slips;
import offspan.datalog.syntax.Literal;
import offspan.datalog.syntax.Literal.Atom;
import offspan.datalog.syntax.Position;
import offspan.datalog.syntax.SyntaxTree;
import offspan.datalog.syntax.WrittenRule;
import offspan.datalog.syntax.WrittenRule.Head;
import offspan.replay.Table;
import offspan.store.Database;
import offspan.store.DatabaseFailure;
import org.jspecify.annotations.Nullable;

/** The slips in the rules that a user wrote: those in their text, and those that traces reveal. */
public final class RuleSlips {
  /**
   * With more events or candidates, only rules that a check evaluates on all of them are probed.
   */
  private static final long SMALL = 100_000;

  private final RuleFiles files;
  private final SyntaxTree tree;
  private final Program program;
  private final List<WrittenRule> own;
  private final List<Slip> inText;
  private final Purposes purposes;
  private final Map<Position, Slip> inSomeTrace = new LinkedHashMap<>();
  private @Nullable Map<Position, Slip> inEveryTrace;

  private RuleSlips(RuleFiles files, Slips slips) {
    this.files = files;
    tree = slips.tree();
    program = slips.program();
    Map<Path, String> originals = new HashMap<>();
    Function<Path, String> original =
        file ->
            originals.computeIfAbsent(
                file,
                each ->
                    isOfEarlierRelease(each, program)
                        ? TextInput.readAll(each)
                        : builtInText(each));
    own =
        tree.written().stream()
            .filter(rule -> !original.apply(rule.at().file()).contains(rule.text()))
            .toList();
    inText = slips.in(own, TraceWords.of(program));
    purposes =
        new Purposes(
            own,
            program.declared().stream()
                .filter(each -> original.apply(each.file()).contains(".decl " + each.name() + "("))
                .map(Relation::name)
                .collect(Collectors.toSet()));
  }

  /** There are none to be found in rules that only Soufflé reads. */
  public static Optional<RuleSlips> of(RuleFiles files) {
    return Slips.read(files).map(slips -> new RuleSlips(files, slips));
  }

  public List<Slip> inText() {
    return inText;
  }

  /** Whether {@link #examine} needs the check to keep its candidates. */
  public boolean needsCandidates() {
    return probed(true, true).stream().anyMatch(rule -> asking(rule) == Asking.PAIRS);
  }

  /** Looks at one more process, all of which has been checked. */
  public void examine(Database database) {
    Map<Position, Slip> lacking = new LinkedHashMap<>();
    if (own.stream().flatMap(rule -> rule.heads().stream()).noneMatch(RuleSlips::addsEvents)) {
      new MissingEvents(database).in(own).forEach(slip -> lacking.putIfAbsent(slip.at(), slip));
    }
    long candidates = WholeTrace.candidates(database);
    boolean small = Math.max(candidates, database.spools().of(Table.STEPS).rows()) <= SMALL;
    try {
      Probes probes = new Probes(probed(small, candidates > 0), files, program, database);
      List<Slip> known = Stream.concat(inText.stream(), lacking.values().stream()).toList();
      for (WrittenRule rule : causes(probes.idle())) {
        if (known.stream().noneMatch(slip -> rule.contains(slip.at()))) {
          lacking.put(rule.at(), new Slip(rule.at(), "this rule derived nothing from the trace"));
        }
      }
      probes.backward().forEach(slip -> inSomeTrace.putIfAbsent(slip.at(), slip));
    } catch (OffspanException | DatabaseFailure | OutOfMemoryError ignored) {
      // A rule that the check did not need may fail on the whole trace. The verdict stands.
    }
    if (inEveryTrace == null) {
      inEveryTrace = lacking;
    } else {
      inEveryTrace.keySet().retainAll(lacking.keySet());
    }
  }

  /** What the processes have revealed. A name or a row is missing only if all of them lack it. */
  public List<Slip> inTraces() {
    Collection<Slip> lacking = inEveryTrace == null ? List.of() : inEveryTrace.values();
    return Stream.concat(lacking.stream(), inSomeTrace.values().stream()).toList();
  }

  /** The rules that should derive something, and that it is affordable to evaluate again. */
  private List<WrittenRule> probed(boolean small, boolean asked) {
    Set<String> inline =
        tree.relations().stream()
            .filter(SyntaxTree.Declaration::inline)
            .map(each -> each.name().text())
            .collect(Collectors.toSet());
    return own.stream()
        .filter(rule -> !rule.isFact())
        .filter(
            rule ->
                rule.heads().stream().noneMatch(head -> inline.contains(head.atom().relation())))
        .filter(rule -> purposes.changesModel(rule) || (small && purposes.isForShow(rule, program)))
        .filter(
            rule -> asking(rule) == Asking.NONE || (asking(rule) == Asking.PAIRS && small && asked))
        .toList();
  }

  private Asking asking(WrittenRule rule) {
    return Asking.of(Purposes.readBy(rule), program);
  }

  /**
   * Leaves out the rules that derived nothing only because others did not, and those that are just
   * one case of a user's relation, which has rows from its other cases.
   */
  private List<WrittenRule> causes(List<WrittenRule> idle) {
    Set<Position> places = idle.stream().map(WrittenRule::at).collect(Collectors.toSet());
    Set<String> empty = new HashSet<>();
    idle.forEach(rule -> rule.heads().forEach(head -> empty.add(head.atom().relation())));
    empty.removeIf(relation -> program.relation(relation).input());
    for (WrittenRule rule : tree.written()) {
      if (!places.contains(rule.at())) {
        rule.heads().forEach(head -> empty.remove(head.atom().relation()));
      }
    }
    Predicate<Literal> fails =
        literal ->
            literal instanceof Atom atom && !atom.negated() && empty.contains(atom.relation());
    Predicate<String> matters =
        relation -> empty.contains(relation) || purposes.isBuiltIn(relation);
    List<WrittenRule> missed =
        idle.stream()
            .filter(
                rule -> rule.heads().stream().map(head -> head.atom().relation()).anyMatch(matters))
            .toList();
    List<WrittenRule> causes =
        missed.stream()
            .filter(
                rule ->
                    !rule.body().bodies().stream().allMatch(body -> body.stream().anyMatch(fails)))
            .toList();
    // Rules that only wait for each other are their own cause.
    return causes.isEmpty() ? missed.stream().limit(1).toList() : causes;
  }

  private static boolean addsEvents(Head head) {
    return List.of("mark", "event", "event_occurs").contains(head.atom().relation());
  }

  /** The text of the built-in file that this is, or may be a copy of. */
  private static String builtInText(Path file) {
    return Stream.of("", "fast/", "explain/")
        .map(folder -> "rules/" + folder + file.getFileName())
        .filter(name -> Files.isRegularFile(Resources.path(name)))
        .map(Resources::text)
        .collect(Collectors.joining());
  }

  /**
   * Whether a file lies in a copy of the default model from before it had {@code ordered}. Nothing
   * here could tell its author's rules from that release's.
   */
  private static boolean isOfEarlierRelease(Path file, Program program) {
    Relation former = program.relations().get("unaccounted");
    return former != null
        && !program.relations().containsKey("ordered")
        && file.resolveSibling("").equals(former.file().resolveSibling(""));
  }
}
