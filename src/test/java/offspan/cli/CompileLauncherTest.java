package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import offspan.Needs;
import offspan.base.process.Subprocess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher calls a compiler by a plan that it has kept, just as the JVM would have. */
class CompileLauncherTest {
  /**
   * The compiler writes down its command lines, and {@code count} says how many JVMs have started.
   * Every command has {@code $tag}, so no plan is left from another test.
   */
  private static final String WATCH =
      """
      mkdir -p tools logs
      cat >tools/cc <<END
      #!/bin/bash
      [[ \\$* != *-Dtag* ]] || printf '%s\\n' "\\$@" >"$PWD/logs/call"
      exec "$1" "\\$@"
      END
      chmod +x tools/cc
      export OFFSPAN_CC=$PWD/tools/cc JAVA_TOOL_OPTIONS=-Dcounted=true
      tag=-Dtag${PWD//[^a-z0-9]/}
      compile() { offspan cc "$tag" -O1 -fopenmp -c "$@" 2>logs/errors; }
      count() { grep -c 'Picked up' logs/errors; }
      for name in a 'b $(c)'; do echo 'int x; void f(void) { x++; }' >"$name.c"; done
      """;

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"clang", "gcc"})
  void aPlanServesOtherFilesWithoutAJvm(String compiler) {
    Cli result =
        Launcher.bash(
            folder,
            WATCH
                + """
                compile a.c -o a.o
                compile 'b $(c).c' -o 'b $(c).o'
                count
                mv logs/call logs/planned
                echo -O1 >options
                compile 'b $(c).c' -o 'b $(c).o' @options
                count
                diff <(grep -v '^-O1\\|^@' logs/call) <(grep -v '^-O1' logs/planned)
                nm -u 'b $(c).o' | grep -q offspan && echo instrumented
                """,
            pathOf(compiler));

    assertThat(result.out()).as(result.err()).isEqualTo("0\n1\ninstrumented\n");
  }

  @Test
  void aPlanIsMadeAnewForAChangedCompilerOrIfItIsDamaged() {
    Cli result =
        Launcher.bash(
            folder,
            WATCH
                + """
                plan() { grep -rla -- "$tag" "${XDG_CACHE_HOME:-$HOME/.cache}/offspan/plans"; }
                compile a.c -o a.o
                first=$(stat -c %i "$(plan)")
                compile a.c -o a.o
                [[ $(stat -c %i "$(plan)") == "$first" ]] && echo kept
                sed -i '2i [[ $1 != -v ]] || echo patched >&2' tools/cc
                compile a.c -o a.o
                grep -qa patched "$(plan)" && echo renewed
                truncate -s -20 "$(plan)"
                rm a.o
                compile a.c -o a.o
                nm -u a.o | grep -q offspan && echo repaired
                """,
            pathOf("gcc"));

    assertThat(result.out()).as(result.err()).isEqualTo("kept\nrenewed\nrepaired\n");
  }

  @Test
  void theCompilersErrorsAndStatusReachTheUser() {
    Cli result =
        Launcher.bash(
            folder, WATCH + "echo nonsense >a.c; compile a.c || cat logs/errors", pathOf("gcc"));

    assertThat(result.out()).contains("a.c:1:1: error").doesNotContain("offspan-file");
  }

  private static Path pathOf(String compiler) {
    Needs.tools(compiler);
    return Subprocess.findTool(compiler).orElseThrow();
  }
}
