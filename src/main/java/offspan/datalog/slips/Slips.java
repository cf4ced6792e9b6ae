package offspan.datalog.slips;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import offspan.base.OffspanException;
import offspan.datalog.RuleFiles;
import offspan.datalog.check.Checker;
import offspan.datalog.check.Program;
import offspan.datalog.syntax.Position;
import offspan.datalog.syntax.ProgramReader;
import offspan.datalog.syntax.SyntaxTree;
import offspan.datalog.syntax.Term;
import offspan.datalog.syntax.Term.Text;
import offspan.datalog.syntax.WrittenRule;
import offspan.datalog.syntax.WrittenRule.Head;

/** The slips that show in the text of a program, without any facts. */
public final class Slips {
  private final SyntaxTree tree;
  private final Program program;

  private Slips(SyntaxTree tree) {
    this.tree = tree;
    this.program = Checker.check(tree);
  }

  /**
   * Reads a program once more. There is nothing to say of one that the embedded engine refuses, or
   * that came through a pipe.
   */
  public static Optional<Slips> read(RuleFiles files) {
    try {
      return files.files().stream().allMatch(Files::isRegularFile)
          ? Optional.of(new Slips(ProgramReader.read(files)))
          : Optional.empty();
    } catch (OffspanException | StackOverflowError e) {
      return Optional.empty();
    }
  }

  /** All those of a program about whose facts nothing is known. */
  public static List<Slip> of(RuleFiles files) {
    return read(files)
        .map(slips -> slips.in(slips.tree.written(), Vocabulary.NONE))
        .orElse(List.of());
  }

  public SyntaxTree tree() {
    return tree;
  }

  public Program program() {
    return program;
  }

  /** Those in some of its rules, in the order of the text. */
  public List<Slip> in(List<WrittenRule> rules, Vocabulary vocabulary) {
    Domains domains = new Domains(tree.rules(), program, vocabulary);
    Map<Position, Slip> slips = new LinkedHashMap<>();
    for (WrittenRule rule : rules) {
      List<Slip> found = new ArrayList<>(LoneVariables.in(rule, program));
      for (SymbolUse use : SymbolUse.in(rule)) {
        impossible(use.symbol(), use.column(), domains).ifPresent(found::add);
      }
      for (Head head : rule.heads()) {
        List<Term> terms = head.atom().terms();
        for (int index = 0; index < terms.size(); index++) {
          Column source = vocabulary.drawnFrom().get(new Column(head.atom().relation(), index));
          if (source != null && terms.get(index) instanceof Text symbol) {
            impossible(symbol, source, domains).ifPresent(found::add);
          }
        }
      }
      found.sort(Comparator.comparingInt(slip -> slip.at().offset()));
      found.forEach(slip -> slips.putIfAbsent(slip.at(), slip));
    }
    return List.copyOf(slips.values());
  }

  /** A column that can hold nothing at all is not the fault of those who read it. */
  private Optional<Slip> impossible(Text symbol, Column column, Domains domains) {
    SortedSet<String> possible = domains.of(column);
    if (possible == null || possible.isEmpty() || possible.contains(symbol.value())) {
      return Optional.empty();
    }
    return Optional.of(
        new Slip(
            symbol.at(),
            "the column %s of %s never holds %s; %s"
                .formatted(
                    program.relation(column.relation()).columns().get(column.index()).name(),
                    column.relation(),
                    Slip.quoted(symbol.value()),
                    Slip.advice(symbol.value(), possible, "it can hold"))));
  }
}
