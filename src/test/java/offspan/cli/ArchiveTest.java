package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import offspan.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive that {@code mvn package} makes, unpacked read-only under an awkward name. */
class ArchiveTest {
  /** Goes on as a user who is not root, in a folder of their own, with offspan behind a link. */
  private static final String AS_USER =
      """
      home=$PWD/$'it\\'s \\303\\244 "home"'
      mkdir -p "$home"/{opt,bin,work} && tar -xf "$1" -C "$home/opt" --strip-components=1
      ln -s "$home"/opt/bin/* "$home/bin" && chmod -R a+rX . && chmod -R a-w "$home/opt" && chmod a+w "$home" "$home/work"
      ((EUID)) || as=(setpriv --reuid=65534 --regid=65534 --clear-groups)
      cd "$home/work" && "${as[@]}" env HOME="$home" XDG_CACHE_HOME= PATH="$home/bin:$PATH" LC_ALL=tr_TR.UTF-8 bash -c "$2"
      chmod -R u+w "$home"
      """;

  @TempDir Path folder;

  @Test
  void checksRunsMendsItsCacheAndCompletes() throws IOException {
    Needs.tools("gcc");
    Path archive;
    try (Stream<Path> files = Files.list(Path.of("target"))) {
      archive = files.filter(file -> file.toString().endsWith(".tar.gz")).findAny().orElse(null);
    }
    assumeTrue(archive != null, "needs mvn package first");
    String script =
        """
        offspan check ~/opt/traces/recorded/bank >one & offspan check ~/opt/traces/recorded/bank >two; wait
        cmp one two && tail -n 1 one
        cp ~/opt/traces/recorded/histogram.c . && offspan run histogram.c --cc gcc | grep -F '|     total = 100;'
        for file in ~/.cache/offspan/{*.jsa,headers-*/headers/libc/*,recorder-*/*.a}; do chmod u+w "$file"; truncate -s $(($(stat -c %s "$file") / 2)) "$file"; done
        rm ~/.cache/offspan/recorder-*/offspan-supervisor
        offspan record -- true 2>/dev/null; echo "record $?"
        offspan run histogram.c --cc gcc | tail -n 1; offspan check ~/opt/traces/recorded/bank | cmp - one
        grep -c suppressions ~/opt/share/man/man1/offspan-check.1
        source ~/opt/share/bash-completion/completions/offspan
        COMP_WORDS=(offspan check --supp) COMP_CWORD=2 COMP_LINE='offspan check --supp'
        _complete_offspan; echo "${COMPREPLY[@]}"
        """;
    Cli result = Launcher.bash(folder, AS_USER, archive.toAbsolutePath(), script);
    assertThat(result.out())
        .as(result.err())
        .isEqualTo(
            "1 race found.\n     8 |     total = 100;\nrecord 0\n1 race found.\n2\n--suppressions\n");
  }
}
