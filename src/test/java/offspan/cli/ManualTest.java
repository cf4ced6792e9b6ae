package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import offspan.base.io.TextInput;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each console block of the manual is run by a shell, outside the checkout. The folder holds the
 * sample traces, and the files that the page tells its reader to save.
 */
class ManualTest {
  private static final Pattern CONSOLE = Pattern.compile("(?s)(?<=```console\n).*?(?=```)");
  private static final Pattern SAVED =
      Pattern.compile("(?s)[Ss]ave\\s(?:it|this)\\sas\\s`([\\w.]+)`:\n\n```\\w*\n(.*?)```");
  private static final Pattern LINK = Pattern.compile("\\]\\(([^)#:]*)(?:#([^)]*))?\\)");

  @TempDir private static Path folder;
  private static Resident resident;

  @BeforeAll
  static void start(@TempDir Path pipes) throws IOException {
    resident = new Resident(folder, pipes);
  }

  @AfterAll
  static void stop() {
    resident.close();
  }

  static Stream<Path> pages() throws IOException {
    return Manual.pages();
  }

  static Stream<Path> pagesWithCommands() throws IOException {
    return pages().filter(page -> CONSOLE.matcher(TextInput.readAll(page)).find());
  }

  @ParameterizedTest
  @MethodSource("pagesWithCommands")
  void commandsPrintWhatThePageShows(Path page) throws IOException {
    Launcher.bash(
        folder, "find . -mindepth 1 -delete && cp -r \"$1\" .", Path.of("traces").toAbsolutePath());
    for (MatchResult file : SAVED.matcher(Files.readString(page)).results().toList()) {
      Files.writeString(folder.resolve(file.group(1)), file.group(2));
    }
    String text =
        CONSOLE
            .matcher(Files.readString(page))
            .replaceAll(block -> Matcher.quoteReplacement(transcript(block.group())));
    // Which thread shows a race, and in which segment, is up to the schedule.
    Manual.assertCurrent(
        page,
        text,
        each -> each.replaceAll("(?<=thread |threads |member | and |\\]\\[)\\d|#\\d+", "N"));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) throws IOException {
    for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(
                Files.readAllLines(target).stream()
                    .filter(line -> line.startsWith("#"))
                    .map(ManualTest::anchor))
            .contains(link.group(2));
      }
    }
  }

  private static String transcript(String block) {
    StringBuilder transcript = new StringBuilder();
    for (String line : block.lines().filter(each -> each.startsWith("$ ")).toList()) {
      Cli result = resident.bash("export OMP_NUM_THREADS=4; " + line.substring(2));
      assertThat(result.err()).as(line).isEmpty();
      transcript.append(line).append('\n').append(result.out());
    }
    return transcript.toString();
  }

  private static String anchor(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("^#+ |[^\\p{L}\\w -]", "").replace(' ', '-');
  }
}
