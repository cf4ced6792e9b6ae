package offspan.trace;

/** An event that cannot follow those before it, such as the end of a region that never began. */
public final class ImpossibleEventException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ImpossibleEventException(String problem) {
    super(problem);
  }
}
