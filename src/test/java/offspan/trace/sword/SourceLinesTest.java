package offspan.trace.sword;

import static offspan.trace.sword.LogWriter.region;
import static offspan.trace.sword.Samples.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import offspan.base.OffspanException;
import offspan.trace.SourceFrame;
import offspan.trace.symbols.Program;
import offspan.trace.symbols.Symbolizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceLinesTest {
  private static final long REGION = region(1, 1);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"a_master_critical", "a_master_critical/sword_data"})
  void aTableNamesTheSourceBesideItByItsPath(String input) {
    String source = sample("a_master_critical/a_master_critical.c").toString();
    assertThat(Recording.of(sample(input)).code.sourceOf(0x401265))
        .containsExactly(new SourceFrame("main.omp_outlined_debug__", source, 8, 7));
  }

  @Test
  void saysHowToGetLines() throws IOException {
    Recording log = Recording.of(writeLog(1));
    assertThat(log.message("no_source_lines")).contains("--executable", "symbols.tsv");
    assertThat(log.faults()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"0x1 f a.c 1 1", "here\tf\ta.c\t1\t1", "0x1\tf\ta.c\t-1\t1"})
  void namesABadRowOfATable(String row) throws IOException {
    Files.writeString(folder.resolve("symbols.tsv"), "pc\tfunction\tfile\tline\tcolumn\r\n" + row);
    Path log = writeLog(1);
    assertThatThrownBy(() -> Recording.of(log))
        .isInstanceOf(OffspanException.class)
        .hasMessageContaining("symbols.tsv:2");
  }

  @Test
  void looksUpTheCallBeforeAReturnAddress() throws IOException {
    Program program = program("-no-pie");
    Recording log = read(program.returnAddress(), program.executable());
    assertThat(log.intervals()).isEqualTo("4 |");
    assertThat(log.warnings).isEmpty();
  }

  @Test
  void notesAnExecutableThatResolvesNothing() throws IOException {
    assertThat(read(2, program("-no-pie").executable()).message("no_source_lines")).contains("-g");
  }

  @Test
  void notesAPositionIndependentExecutable() throws IOException {
    Program program = program("-pie");
    assertThat(read(program.returnAddress(), program.executable()).message("no_source_lines"))
        .contains("-no-pie");
  }

  @Test
  void refusesAnExecutableThatIsNone() {
    assertThatThrownBy(() -> read(1, sample("d_wait/d_wait.c")))
        .isInstanceOf(OffspanException.class)
        .hasMessageContaining("d_wait.c: not an ELF executable");
    assertThatThrownBy(() -> read(1, folder.resolve("absent")))
        .isInstanceOf(OffspanException.class)
        .hasMessageContaining("no such file");
  }

  private Program program(String linking) throws IOException {
    assumeTrue(Symbolizer.find().isPresent(), "needs llvm-symbolizer or addr2line");
    return Program.build(folder, linking);
  }

  private Recording read(long pc, Path executable) throws IOException {
    return Recording.of(new SwordTrace(writeLog(pc), executable));
  }

  private Path writeLog(long pc) throws IOException {
    try (LogWriter log = new LogWriter(folder.resolve("sword_data"))) {
      log.thread(0).open(REGION, 0, 2).access(0x21, pc, 8).arrive(REGION);
      log.thread(1).open(REGION, 1, 2).arrive(REGION);
    }
    return folder;
  }
}
