package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Under bin/offspan, a recorded program has the surroundings that it would have had alone. */
class RecordLauncherTest {
  @TempDir private Path folder;

  @Test
  void passesArgumentsStreamsDescriptorsAndStatus() {
    Cli result =
        Launcher.bash(
            folder,
            """
            program='printf "%s" "$*" | od -An -tx1; cat; cat <&9; echo $home $key; exit 42'
            echo input | LC_ALL=C home=a key=b offspan record -o $'tr\\303\\244ce' \\
              sh -c "$program" name -o '' -- $'\\377\\n' 9< <(echo ninth)
            """);
    assertThat(result.out()).isEqualTo(" 2d 6f 20 20 2d 2d 20 ff 0a\ninput\nninth\na b\n");
    assertThat(result.status()).isEqualTo(42);
    assertThat(result.err()).startsWith("offspan: warning: nothing was instrumented");
  }

  @Test
  void leavesSignalsAsTheyWere() {
    Cli result =
        Launcher.bash(
            folder,
            """
            changed='env --ignore-signal=PIPE,CHLD --block-signal=USR1'
            $changed grep -E 'Sig(Blk|Ign)' /proc/self/status >alone
            $changed offspan record grep -E 'Sig(Blk|Ign)' /proc/self/status
            """);
    assertThat(result.status()).as(result.err()).isZero();
    assertThat(result.out()).contains("SigIgn");
    assertThat(folder.resolve("alone")).hasContent(result.out());
  }

  @Test
  void forwardsSignalsWithNoJvmInBetween() {
    Cli result =
        Launcher.bash(
            folder,
            """
            mkfifo ready
            offspan record sh -c 'echo $PPID >ready; exec sleep 600' &
            read -r parent <ready
            [[ $parent == $! ]] && basename "$(readlink /proc/$parent/exe)"
            kill -TERM $!
            wait $!
            """);
    assertThat(result.out()).isEqualTo("offspan-supervisor\n");
    assertThat(result.status()).isEqualTo(143);
    assertThat(result.err()).contains("cut short by signal 15");
  }

  @Test
  void theTimeoutKillsEveryDescendantAndNoOtherProcess() {
    Cli result =
        Launcher.bash(
            folder,
            """
            (
              sleep 600 & echo $! >stranger
              exec offspan record --timeout 1 sh -c '(setsid sleep 600 & echo $! >own); sleep 600'
            )
            echo $?
            kill -0 "$(<own)" || echo own is gone
            kill "$(<stranger)" && echo stranger lived
            """);
    assertThat(result.out()).isEqualTo("124\nown is gone\nstranger lived\n");
  }

  @Test
  void aRecordingThatWasKilledDoesNotPassForWhole() {
    Launcher.bash(folder, "offspan record sh -c 'kill -KILL $PPID; exec sleep 600'");
    Cli checked = Cli.check(folder.resolve("offspan-trace"));
    assertThat(checked.status()).isEqualTo(3);
    assertThat(checked.err()).contains("cut short by the end of offspan itself");
  }

  @Test
  void showsHelpAndMistakes() {
    Cli result = Launcher.bash(folder, "offspan record --help && offspan record --what true");
    assertThat(result.out()).startsWith("Usage: offspan record");
    assertThat(result.err()).contains("Unknown option: '--what'");
    assertThat(result.status()).isEqualTo(2);
    assertThat(folder).isEmptyDirectory();
  }
}
