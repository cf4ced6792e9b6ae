package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import offspan.Needs;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HtmlReportTest {
  private static final String SHOWN =
      "Array.from(document.querySelectorAll('article')).filter(a => a.offsetParent).map(a => a.id)";
  private static final String ENTER = "\uE007";
  private static final String END = "\uE010";

  private static Browser browser;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws Exception {
    Needs.tools("chromium", "chromedriver");
    browser = new Browser(Files.createTempDirectory(Path.of("target").toAbsolutePath(), "browser"));
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void aThousandRacesOfSixtyFourThreadsAreBrowsedByKeyboard() throws Exception {
    show(RacyLogs.write(folder.resolve("log"), "big.c", "f", 64, 1000));
    assertThat(browser.evaluate(SHOWN)).isEqualTo("race-1");
    browser.type("jjk");
    assertThat(browser.evaluate(SHOWN)).isEqualTo("race-2");
    browser.type("/big.c:77");
    assertThat(browser.evaluate("document.getElementById('count').textContent"))
        .isEqualTo("11 of 1000 shown");
    browser.type(ENTER + END);
    assertThat(browser.evaluate(SHOWN)).isEqualTo("race-779");
    assertThat(browser.evaluate("document.querySelector('#race-779 svg').textContent"))
        .contains(
            "64 threads",
            "thread 21 [0,1][21,64]",
            "20 more threads",
            "barrier 1",
            "barrier 2",
            "write, line 779");
    assertThat(
            Integer.parseInt(
                browser.evaluate("document.querySelector('#race-779 svg').clientHeight")))
        .isBetween(100, 400);
  }

  @Test
  void sourcesStandSideBySideInLightAndDark() throws Exception {
    show(Path.of("traces/recorded/histogram"));
    assertThat(
            browser.evaluate(
                "Array.from(document.querySelectorAll('.racing'), line => line.textContent.trim())"))
        .matches("8 +total = 100;,14 +total \\+= 1;");
    assertThat(
            browser.evaluate(
                "new Set(Array.from(document.querySelectorAll('section'), side => side.offsetTop)).size"))
        .isEqualTo("1");
    assertThat(browser.evaluate("document.querySelector('.lead').textContent.trim()"))
        .endsWith("of the loop at line 9 both write total, and nothing orders them");
    String background = "getComputedStyle(document.body).backgroundColor";
    browser.prefer("dark");
    assertThat(browser.evaluate(background)).isEqualTo("rgb(21, 24, 29)");
    browser.prefer("light");
    assertThat(browser.evaluate(background)).isEqualTo("rgb(255, 255, 255)");
    assertThat(browser.evaluate("document.querySelectorAll('[src], link').length")).isEqualTo("0");
  }

  @Test
  void markupStaysText() throws Exception {
    show(RacyLogs.hostile(folder));
    assertThat(browser.evaluate("document.title + document.scripts.length"))
        .isEqualTo("Offspan: 1 race found.1");
    for (String part : List.of(".racing", "section dd", "nav a")) {
      assertThat(browser.evaluate("document.querySelector('" + part + "').textContent"))
          .contains("<script>document.title='owned'", "\\x1b[2J");
    }
  }

  private void show(Path input) throws Exception {
    Path page = folder.resolve("report.html");
    assertThat(Cli.run("check", input, "--format=html", "--output", page).status()).isEqualTo(1);
    browser.open(page);
  }
}
