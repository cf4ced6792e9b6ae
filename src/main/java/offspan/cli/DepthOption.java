package offspan.cli;

import offspan.base.OffspanException;
import picocli.CommandLine.Option;

/** {@code --depth}. */
final class DepthOption {
  /** Deeper than this, neither a page nor Java's stack would hold the tree. */
  private static final int DEEPEST = 200;

  @Option(
      names = "--depth",
      paramLabel = "N",
      description = "Follow a derivation this many rules down. Default: 12.")
  private int depth = 12;

  int depth() {
    if (depth < 1 || depth > DEEPEST) {
      throw new OffspanException("--depth " + depth + ": name a number from 1 to " + DEEPEST);
    }
    return depth;
  }
}
