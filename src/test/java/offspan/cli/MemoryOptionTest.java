package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class MemoryOptionTest {
  private static final Path TRACE = Path.of("traces/paper/nowait.jsonl").toAbsolutePath();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"lots,is no size", "2048,is no size", "-1G,is no size", "511M,the least is 512M"})
  void aBadSizeIsRefused(String size, String message) {
    Cli result = Cli.run("check", TRACE, "--memory=" + size);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("--memory", message);
  }

  @ParameterizedTest
  @CsvSource({"--format=csv,921,716", "--memory 1.25gb,576,448", "--memory=0800M,360,280"})
  void theHeapAndDuckDbShareTheSize(String options, int heap, int duckDb) {
    Cli result =
        Launcher.bash(
            folder,
            "bash -x offspan sql $1 \"$2\" \"SELECT current_setting('memory_limit')\"",
            options,
            TRACE);
    assertThat(result.err()).contains("-Xmx" + heap + "m");
    assertThat(result.out()).contains(duckDb + ".0 MiB");
  }

  /** A stand-in for java shows what the launcher asks of it. */
  @Test
  void everyCommandWithTheOptionGetsItsHeap() {
    List<String> commands =
        Main.parser().getSubcommands().values().stream()
            .filter(command -> command.getCommandSpec().findOption("--memory") != null)
            .map(CommandLine::getCommandName)
            .toList();
    String script =
        """
        mkdir bin && printf '#!/bin/sh\\necho "$@"' >bin/java && chmod +x bin/java
        for command in $1; do JAVA_HOME=. XDG_CACHE_HOME=$PWD offspan $command --memory 10G; done
        """;

    assertThat(commands).contains("why", "check");
    assertThat(Launcher.bash(folder, script, String.join(" ", commands)).out().lines())
        .hasSameSizeAs(commands)
        .allMatch(line -> line.contains(" -Xmx4608m "));
  }

  @Test
  void runningOutNamesTheOption() {
    Cli result =
        Cli.run("sql", "--memory=512M", TRACE, "SELECT len(list(range)) FROM range(100000000)");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("out of memory; raise --memory");
  }
}
