package offspan.base;

/** What messages say about LLVM. */
public final class Llvm {
  /**
   * The release that they tell people to install: the first whose libomp names loops' schedules.
   */
  public static final int ADVISED = 19;

  private Llvm() {}
}
