package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Offspan mends its cache, and clears away what a killed command left. */
class HousekeepingTest {
  private static final Path BANK = Path.of("traces/recorded/bank").toAbsolutePath();

  @TempDir Path folder;

  @Test
  void theNextCommandDeletesTheFolderOfAKilledCheckButNotOfOneThatRuns() {
    String script =
        """
        mkdir tmp && mkfifo hold && export TMPDIR=$PWD/tmp && exec 3<>hold
        waiting() { offspan sql "$1" <hold 3>&- & until compgen -G "tmp/.offspan-$!-*/steps"; do sleep 0.1; done; }
        waiting "$1" >/dev/null; running=$!
        waiting "$1" >/dev/null; killed=$!
        kill -KILL $killed; wait $killed
        cp -r "$(compgen -G "tmp/.offspan-$killed-*/steps" | xargs dirname)" tmp/.offspan-1-elsewhere
        echo '[another-node]' >tmp/.offspan-1-elsewhere/.owner
        offspan check "$1" >/dev/null
        ls -A tmp | sed -E "s/-$running-.*/-running/" | sort -u
        exec 3>&-; wait
        """;

    assertThat(Launcher.bash(folder, script, BANK).out())
        .isEqualTo(".offspan-1-elsewhere\n.offspan-running\n");
  }
}
