package offspan.datalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import offspan.Needs;
import offspan.base.process.Subprocess;
import offspan.datalog.provenance.Explainer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The corners of the language. Soufflé is held to the same answers, when it is installed. */
class SemanticsTest {
  private static final String PRELUDE =
      """
      .decl a(x: number, y: number)  a(1, 1). a(1, 2). a(2, 2). a(3, 5).
      .decl b(x: number)             b(0). b(1). b(2).
      .decl top(x: number)           top(9223372036854775807).
      .decl word(s: symbol)          word("né"). word("it's").
      .decl none(x: number)
      .decl yes, no()                yes().
      .decl less(x: number, y: number) inline  less(x, y) :- x < y.
      """;

  /** The relation {@code o} has the given columns, and must come out as {@code rows}. */
  record Case(String columns, String rules, String rows) {
    String program() {
      return PRELUDE + ".decl o(" + columns + ") .output o\n" + rules + "\n";
    }

    List<String> expected() {
      return rows.isEmpty() ? List.of() : List.of(rows.split(", ", -1));
    }

    @Override
    public String toString() {
      return rules;
    }
  }

  @TempDir Path folder;

  private static Case one(String rules, String rows) {
    return new Case("x: number", rules, rows);
  }

  private static Case two(String rules, String rows) {
    return new Case("x: number, y: number", rules, rows);
  }

  private static Case text(String rules, String rows) {
    return new Case("s: symbol", rules, rows);
  }

  static List<Case> arithmetic() {
    return List.of(
        two("o(x + 1, -x - 2) :- top(x).", "-9223372036854775808 9223372036854775807"),
        two("o(x * x, x * 3 * x + x + 2) :- top(x).", "1 -9223372036854775804"),
        two("o(x + x, x + x + 1) :- top(x).", "-2 -1"),
        one("o(1) :- top(x), x + 1 < 5.", "1"),
        two(
            "o(-7 / 2, -7 % 2). o(-2 ^ 2, 2 ^ -1). o(2 ^ 3 ^ 2, 0x1f + 0b11).",
            "-3 -1, -4 0, 512 34"),
        two("o(1 bshl 63, 1 bshl 65). o(-8 bshr 1, -8 bshru 60).", "-9223372036854775808 2, -4 15"),
        two("o(6 band 3 bor 8 bxor 1, bnot 5). o(2 land 3, lnot 2 lor 4 lxor 1).", "11 -6, 1 0"),
        two("o(min(3, 1, 2), max(3, 7)).", "1 7"),
        one("o(x) :- b(x), x != 0, 4 / x > 2.", "1"),
        one("o(z) :- b(x), a(x, _), z = 4 / x, b(z).", "2"),
        one(
            "o(x) :- x = range(3, 0) ; x = range(10, 15, 4) ; x = range(7, 9, 0).",
            "1, 2, 3, 7, 10, 14"),
        two("o(x, range(0, x)) :- b(x).", "1 0, 2 0, 2 1"),
        one("o(x) :- b(x), x = range(2, 9).", "2"));
  }

  static List<Case> symbols() {
    return List.of(
        one("o(strlen(s)) :- word(s).", "3, 4"),
        text(
            "o(cat(substr(s, 1, -1), substr(s, 9, 1), to_string(-1)) + \"!\") :- word(s).",
            "é-1!, t's-1!"),
        two("o(to_number(\"-0x1f\"), to_number(\" 12ab\")).", "-31 12"),
        text("o(s) :- word(s), match(\"n..\", s).", "né"),
        text("o(s) :- word(s), !match(\"(?!n)[[:alpha:]']+\", s).", "né"),
        text("o(s) :- word(s), (match(\"(\", s) ; !match(\"*a\", s)).", ""),
        text("o(s) :- word(s), contains(\"'\", s), !contains(\"%\", s).", "it's"),
        text("o(min(s, \"j\")) :- word(s), s > \"Z\".", "it's, j"));
  }

  static List<Case> logic() {
    return List.of(
        one("o(x) :- b(x), !a(x, _), !none(x).", "0"),
        one("o(x) :- a(x, x), yes(), !no().", "1, 2"),
        one("o(1) :- !b(_). o(2) :- !none(_), true. o(3) :- false.", "2"),
        new Case("", "o() :- a(_, 5).", "()"),
        one("o(z) :- z = y + 1, x = y, a(x, x + 2).", "4"),
        one("o(x), o(x + 10) :- b(x), !(x = 1 ; a(x, 2), x > 0).", "0, 10"),
        two("o(x, y) :- b(x), b(y), less(x, y), !less(x, 1).", "1 2"),
        one(".type T <: number .decl t(x: T) t(as(x, T)) :- b(x). o(x) :- t(x).", "0, 1, 2"));
  }

  static List<Case> aggregates() {
    return List.of(
        one("o(y) :- x = 0, y = min z : { b(z), z > x }.", "1"),
        two("o(x, n) :- b(x), n = count : a(x, _).", "0 0, 1 2, 2 1"),
        two("o(x, n) :- b(x), n = max y : a(x, y).", "1 2, 2 2"),
        one("o(n) :- n = sum x : none(x). o(n + 1) :- n = min x : none(x).", "0"),
        two("o(n, m) :- n = sum x : a(x, _), m = sum x : { a(x, _), b(x) }.", "7 3"),
        two("o(n, m) :- n = count : { a(x, y), b(x) }, m = count : { a(x, _), b(x) }.", "3 2"),
        one("o(n) :- n = sum v : { top(t), b(x), v = t - x }.", "9223372036854775802"),
        one("o(x) :- b(x), x = count : a(_, x).", "0, 1, 2"),
        one("o(x) :- b(x), x = count : a(x, _).", "0"),
        two("o(x, n) :- b(x), n = sum x : a(x, _).", "0 7, 1 7, 2 7"),
        two("o(x, n) :- n = max y : { a(x, y), y < 5 }.", "1 2, 2 2"),
        two("o(x, n) :- b(x), n = count : { a(_, y), y > x }.", "0 4, 1 3, 2 1"),
        two("o(x, n) :- b(x), n = min y : { a(_, y), x < y }.", "0 1, 1 2, 2 5"),
        two("o(x, n) :- a(x, z), n = max y : { a(x, y), y < z }.", "1 1"),
        two("o(x, n) :- b(x), n = max y : { a(_, y), y > x }.", "0 5, 1 5, 2 5"),
        one("o(n) :- n = max c : { b(x), c = count : a(x, _) }.", "2"));
  }

  static List<Case> recursion() {
    return List.of(
        one("o(1). o(y) :- o(x), a(x, y). o(x + 1) :- o(x), x = 2.", "1, 2, 3, 5"),
        two("o(x, x + 1) :- b(x). o(x, z) :- o(x, y), o(y, z).", "0 1, 0 2, 0 3, 1 2, 1 3, 2 3"),
        one(
            ".decl odd(s: symbol, x: number) o(0). odd(\"s\", x + 1) :- o(x), x < 4. o(x + 1) :- odd(_, x).",
            "0, 2, 4"),
        one(
            ".decl n(x: number) n(0). n(x + 1) :- n(x), x < 5000. n(2 * x) :- n(x), n(x - 4999), x = 5000. o(x) :- n(x), x > 4999.",
            "5000, 10000"),
        one("o(0). o(n) :- o(x), n = min y : { a(_, y), y > x }.", "0, 1, 2, 5"),
        one("o(1). o(x + n) :- o(x), n = count : a(x, _).", "1, 3, 4"),
        one("o(x + 1) :- o(x).", ""),
        two(
            ".pragma \"magic-transform\" \"*\" .decl p(x: number, y: number) p(x, y + 1) :- a(x, y). p(x, z) :- p(x, y), p(y, z), !b(z). o(1, y) :- p(1, y).",
            "1 2, 1 3, 1 6"));
  }

  @ParameterizedTest
  @MethodSource({"arithmetic", "symbols", "logic", "aggregates", "recursion"})
  void embedded(Case corner) throws IOException {
    Programs.run(folder, corner.program());
    assertThat(Programs.rows(folder, "o")).containsExactlyInAnyOrderElementsOf(corner.expected());
  }

  @ParameterizedTest
  @MethodSource({"arithmetic", "symbols", "logic", "aggregates", "recursion"})
  void eachRowHasADerivationAndNoOtherHas(Case corner) throws IOException {
    RuleFiles rules = Programs.save(folder, corner.program());
    List<String> facts = new ArrayList<>();
    boolean numbers = !corner.columns().contains("symbol");
    String any = corner.columns().replaceAll("[^,]+", "_");
    if (numbers) {
      corner
          .expected()
          .forEach(row -> facts.add("o(" + row.replace("()", "").replace(" ", ", ") + ")"));
      facts.removeIf(fact -> fact.contains(Long.toString(Long.MIN_VALUE)));
    }

    List<String> derived = Explainer.explain(rules, folder, facts, 20);
    String some = Explainer.explain(rules, folder, List.of("o(" + any + ")"), 20).get(0);
    String absent = "o(" + any.replaceFirst("_", numbers ? "987" : "\"absent\"") + ")";

    assertThat(derived).noneMatch(line -> line.startsWith("no "));
    assertThat(facts).allMatch(fact -> derived.stream().anyMatch(line -> line.contains(fact)));
    assertThat(some.startsWith("no o(")).isEqualTo(corner.expected().isEmpty());
    if (!any.isEmpty()) {
      assertThat(Explainer.explain(rules, folder, List.of(absent), 20).get(0)).startsWith("no o(");
    }
  }

  @ParameterizedTest
  @MethodSource({"arithmetic", "symbols", "logic", "aggregates", "recursion"})
  void souffle(Case corner) throws IOException {
    Needs.tools("souffle");
    Programs.save(folder, corner.program());
    ProcessBuilder command = new ProcessBuilder("souffle", "--no-preprocessor", "p.dl");
    Subprocess.Result result = Subprocess.capture(command.directory(folder.toFile()), "");
    assertThat(result.status()).as(result.errors()).isZero();
    assertThat(Programs.rows(folder, "o")).containsExactlyInAnyOrderElementsOf(corner.expected());
  }
}
