package offspan.analysis.shortcuts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import offspan.analysis.rules.Model;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShortcutsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"openmp", "paper"})
  void aCopyInAnotherLayoutAllowsWhatItsModelDoes(String model) throws IOException {
    Model.copyTo(folder);
    edit("race.dl", "kind_a", "/* renamed */ first_kind");
    assertThat(Shortcuts.of(Model.files(folder.resolve(model + ".dl").toString(), List.of())))
        .isEqualTo(Shortcuts.ofBuiltIn(model));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          orders(a, b, "x") :- mark(a, "a", _), mark(b, "b", _). | ''
          hands_off(a, b, "x") :- mark(a, "a", n), mark(b, "b", n). | ''
          conflicting("read", "read"). | ''
          holds_mutex(a, "m", "exclusive") :- mark(a, "a", _). | ''
          cure(p, "pray") :- explained(p, _). | ''
          exclusive(a, b) :- candidate(_, a, _, b, _), mark(a, "a", _). | handoffs nearest bytes
          precedes(a, b) :- asked(a, b), mark(a, "a", _). | handoffs nearest bytes
          orders(a, b, "x") :- asked(a, b), mark(a, "a", _). | guards order handoffs nearest bytes
          conflicting("read", "read") :- candidate(_, _, _, _, _). | kinds handoffs nearest bytes
          race(p) :- candidate(p, _, _, _, _). | batches strands kinds locks guards order handoffs nearest bytes
          .comp Unknown {} | batches strands kinds locks guards order handoffs nearest bytes
          """)
  void anAdditionPutsSomeInDoubt(String rule, String doubted) throws IOException {
    Path file = Files.writeString(folder.resolve("own.dl"), rule);
    Shortcuts shortcuts = Shortcuts.of(Model.files("openmp", List.of(file)));
    assertThat(names(shortcuts)).isEqualTo(doubted);
    assertThat(shortcuts.allowed()).doesNotContain(Shortcut.FACTS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          barriers.dl | interval_x < interval_y | interval_x < 0 | batches strands guards order handoffs nearest bytes
          mutexes.dl | !group_local(mutex) | group_local(mutex) | locks guards handoffs nearest bytes
          paths.dl | entry <= b | entry < b | batches guards order handoffs nearest bytes
          conflicts.dl | writes("free"). | '' | ''
          explain/cures.dl | make it private | hide it | ''
          """)
  void soDoesAnEdit(String file, String before, String after, String doubted) throws IOException {
    Model.copyTo(folder);
    edit(file, before, after);
    assertThat(names(Shortcuts.of(Model.files(folder.resolve("openmp.dl").toString(), List.of()))))
        .isEqualTo(doubted);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mark(_, "a", _) | ''
          access(_, _, _, _, _, _, _) | ''
          race(_) | batches strands kinds locks guards order handoffs nearest bytes
          precedes(_, _) | batches strands kinds locks guards order handoffs nearest bytes
          """)
  void aFindingPutsThemInDoubtOnlyIfItReadsPairs(String body, String doubted) throws IOException {
    String rules =
        ".include \"accesses.dl\"\n.include \"findings.dl\"\nfinding(\"k\", \"m\", \"\", 0) :- ";
    Path file = Files.writeString(folder.resolve("own.dl"), rules + body + ".");
    Shortcuts shortcuts = Shortcuts.of(Model.files("openmp", List.of(file)));
    assertThat(names(shortcuts)).isEqualTo(doubted);
    assertThat(shortcuts.reportFindings()).isTrue();
  }

  private void edit(String file, String before, String after) throws IOException {
    String text = Files.readString(folder.resolve(file));
    assertThat(text).contains(before);
    Files.writeString(folder.resolve(file), text.replace(before, after));
  }

  private static String names(Shortcuts shortcuts) {
    return shortcuts.inDoubt().stream().map(Shortcut::word).collect(Collectors.joining(" "));
  }
}
