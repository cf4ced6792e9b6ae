package offspan;

import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Set;
import offspan.base.process.Subprocess;

/** What a test needs beyond the packages of the README. Without it, it is reported as skipped. */
public final class Needs {
  /** {@code scripts/test} sets this, and {@code scripts/test --all} does not. */
  private static final boolean QUICK = Boolean.getBoolean("quick");

  private static final Set<String> IN_README = Set.of("clang", "clang++", "clang-19", "clang++-19");

  private Needs() {}

  /** Takes the names of programs, or their paths. */
  public static void tools(String... names) {
    for (String name : names) {
      assumeFalse(QUICK && !IN_README.contains(name), "needs " + name + ": scripts/test --all");
      assumeTrue(Subprocess.findTool(name).isPresent(), "needs " + name);
    }
  }

  /** For a test that takes the name of an engine. */
  public static void engine(String name) {
    if (!name.equals("embedded")) {
      tools(name);
    }
  }
}
