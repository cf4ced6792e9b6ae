package offspan.trace.symbols;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import offspan.base.OffspanException;
import offspan.base.io.Folders;
import offspan.base.process.Subprocess;
import offspan.trace.SourceFrame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SymbolizerTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"llvm-symbolizer", "llvm-symbolizer-19", "addr2line"})
  void givesInlinedFramesInnermostFirst(String name) throws IOException {
    Optional<Path> tool = Subprocess.find(name);
    assumeTrue(tool.isPresent(), "needs " + name);
    Program program = Program.build(folder, "-no-pie");
    long call = program.returnAddress() - 1;
    Map<Long, List<SourceFrame>> frames =
        new Symbolizer(tool.get()).resolve(program.executable(), List.of(1L, call));
    assertThat(frames).containsOnlyKeys(call);
    assertThat(frames.get(call))
        .map(frame -> frame.function() + " " + frame.file() + ":" + frame.line())
        .containsExactly("leaf " + program.source() + ":4", "main " + program.source() + ":8");
  }

  @Test
  void readsBothDialects() {
    String output =
        """
        0x10
        f(int)
        /a:b/f.cc:3:7

        0x0000000000000020
        g
        g.c:12 (discriminator 2)
        0x0000000000000030
        h
        ??:?
        """;
    assertThat(SymbolizerOutput.parse(output))
        .isEqualTo(
            Map.of(
                0x10L, List.of(new SourceFrame("f(int)", "/a:b/f.cc", 3, 7)),
                0x20L, List.of(new SourceFrame("g", "g.c", 12, 0)),
                0x30L, List.of(new SourceFrame("h", "", 0, 0))));
  }

  @Test
  void givesTheToolNoServerToAsk() {
    ProcessBuilder command = new ProcessBuilder();
    command.environment().put("DEBUGINFOD_URLS", folder.toUri().toString());
    Symbolizer.isolate(command);
    assertThat(command.environment()).doesNotContainKey("DEBUGINFOD_URLS");
  }

  @Test
  void prefersTheNewestNumberedTool() throws IOException {
    for (String version : List.of("9", "19", "14")) {
      script("llvm-symbolizer-" + version, "");
    }
    assertThat(Folders.numbered(folder, "llvm-symbolizer-"))
        .startsWith(folder.resolve("llvm-symbolizer-19"));
    assertThat(Folders.numbered(folder.resolve("absent"), "llvm-symbolizer-")).isEmpty();
  }

  @Test
  void passesOnTheComplaintOfAToolThatFails() throws IOException {
    Symbolizer symbolizer = new Symbolizer(script("tool", "echo 'bad format' >&2; exit 1"));
    assertThatThrownBy(() -> symbolizer.resolve(Path.of("prog"), List.of(1L)))
        .isInstanceOf(OffspanException.class)
        .hasMessageContainingAll("prog", "bad format");
  }

  private Path script(String name, String body) throws IOException {
    Path script = Files.writeString(folder.resolve(name), "#!/bin/sh\n" + body + "\n");
    assertThat(script.toFile().setExecutable(true)).isTrue();
    return script;
  }
}
