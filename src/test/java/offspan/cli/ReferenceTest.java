package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import offspan.analysis.rules.Model;
import offspan.base.Resources;
import offspan.datalog.EmbeddedEngine;
import offspan.datalog.Relation;
import offspan.store.Catalog;
import org.junit.jupiter.api.Test;

/** Generates docs/reference.md from the comments in schemas/ and datalog/. */
class ReferenceTest {
  private static final Set<String> STABLE_FILES =
      Set.of(
          "trace.dl",
          "trace_openmp.dl",
          "trace_iterations.dl",
          "trace_threads.dl",
          "questions.dl",
          "marks.dl",
          "accesses.dl",
          "findings.dl");
  private static final Set<String> STABLE_RELATIONS =
      Set.of("precedes", "unsynchronised", "exclusive", "orders", "hands_off", "holds_mutex");

  private static final List<Relation> RELATIONS =
      new EmbeddedEngine(
              Model.files(
                  "openmp",
                  List.of(
                      Resources.path("rules/accesses.dl"), Resources.path("rules/findings.dl"))))
          .relations();

  @Test
  void theReferenceIsCurrent() throws IOException {
    StringBuilder page =
        new StringBuilder(
            """
        # Reference

        This page is generated from the comments in [`schemas/`](../schemas) and [`datalog/`](../datalog).
        Later releases keep all that it lists, and may add to it. The last relations need
        [an include](rules.md#all-accesses-and-findings-of-your-own). Other tables and relations are internal:
        `offspan rules` lists every relation.

        ## Tables, views and macros
        """);
    Catalog.entries().values().stream()
        .filter(Catalog.Entry::stable)
        .forEach(entry -> describe(entry, page));
    page.append("\n## Relations\n\n| relation | role | one row means |\n|---|---|---|\n");
    for (Relation relation : RELATIONS) {
      if (STABLE_FILES.contains(relation.file().getFileName().toString())
          || STABLE_RELATIONS.contains(relation.name())) {
        String role = relation.input() ? "input" : relation.output() ? "output" : "derived";
        page.append("| `%s` | %s | %s |\n".formatted(relation.signature(), role, relation.doc()));
      }
    }
    Manual.assertCurrent(Path.of("docs/reference.md"), page.toString(), text -> text);
  }

  @Test
  void everyRelationHasAComment() {
    assertThat(RELATIONS)
        .allSatisfy(relation -> assertThat(relation.doc()).as(relation.name()).isNotBlank());
  }

  private static void describe(Catalog.Entry entry, StringBuilder page) {
    page.append("\n### `%s`\n\n%s\n".formatted(entry.name(), entry.comment()));
    if (!entry.columns().isEmpty()) {
      page.append("\n| column | meaning |\n|---|---|\n");
      entry
          .columns()
          .forEach((column, comment) -> page.append("| `%s` | %s |\n".formatted(column, comment)));
    }
  }
}
