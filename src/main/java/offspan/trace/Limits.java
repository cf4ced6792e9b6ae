package offspan.trace;

/** The bounds on a run that readers and the replay share. docs/limits.md lists them all. */
public final class Limits {
  /** In one process, and so in one team. */
  public static final int THREADS = 1 << 16;

  /** Of parallel regions within each other. */
  public static final int NESTING = 1000;

  private Limits() {}
}
