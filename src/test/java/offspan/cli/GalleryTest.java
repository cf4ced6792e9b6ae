package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import offspan.Needs;
import offspan.analysis.rules.Model;
import offspan.datalog.EmbeddedEngine;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Each program of the gallery has a case that its rules report, and one that they pass over. */
@ParameterizedClass
@ValueSource(strings = {"embedded", "souffle"})
class GalleryTest {
  private static final Path EXAMPLES = Path.of("datalog/examples");

  @TempDir Path trace;
  @Parameter private String engine;

  @BeforeEach
  void needEngine() {
    Needs.engine(engine);
  }

  @Test
  void packedCountersShareACacheLineAndPaddedOnesDoNot() {
    assertThat(record("false_sharing").racingLines()).isEmpty();
    assertThat(findings(check("false_sharing")))
        .containsExactly("line 12 updates packed in a cache line that other threads use [12]");
  }

  @Test
  void twoLocksMakeACycleAndTheInnermostIsNoPartOfIt() {
    assertThat(record("lock_order").racingLines()).isEmpty();
    assertThat(findings(check("lock_order")))
        .containsExactly("line 8 is part of a cycle of 2 mutexes, which may deadlock [8, 18]");
  }

  @Test
  void oneOfTwoBarriersIsIdle() {
    assertThat(record("idle_barriers").racingLines()).isEmpty();
    assertThat(findings(check("idle_barriers")))
        .containsExactly("the barrier of line 10 orders no accesses in this run [10]");
  }

  @Test
  void aWriterExcludesAllAndAReaderNoOtherReader() {
    assertThat(record("reader_writer_lock").racingLines())
        .containsExactly("26-26", "26-30", "30-30");
    assertThat(check("reader_writer_lock").racingLines()).containsExactly("30-30");
  }

  @Test
  void onlyAnExportedChildPrecedesItsCousin() {
    assertThat(record("transparent_tasks").racingLines()).containsExactly("21-35", "26-36");
    assertThat(check("transparent_tasks").racingLines()).containsExactly("26-36");
  }

  private Cli record(String name) {
    return Cli.run(
        "run", EXAMPLES.resolve(name + ".c"), "--format=json", "--keep", trace.resolve(name));
  }

  /** Checks with the rules of an example, on which both engines and all shortcuts must agree. */
  private Cli check(String name) {
    Path rules = EXAMPLES.resolve(name + ".dl");
    assertThat(new EmbeddedEngine(Model.files("openmp", List.of(rules))).relations())
        .allSatisfy(relation -> assertThat(relation.doc()).as(relation.name()).isNotBlank());
    Cli result = Cli.check(trace.resolve(name), "--rules", rules, "--engine", engine);
    assertThat(result.json().get("warnings")).isEmpty();
    Cli exhaustive = Cli.check(trace.resolve(name), "--rules", rules, "--exhaustive");
    assertThat(exhaustive.racingLines()).isEqualTo(result.racingLines());
    assertThat(findings(exhaustive)).isEqualTo(findings(result));
    return result;
  }

  private static List<String> findings(Cli result) {
    List<String> findings = new ArrayList<>();
    for (JsonNode finding : result.json().get("findings")) {
      findings.add(finding.get("message").asText() + " " + finding.findValuesAsText("line"));
    }
    return findings;
  }
}
