package offspan.record.ir;

/** The IR has a form that we do not know, as from a much older or newer clang. */
public final class UnknownIrException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UnknownIrException(String reason) {
    super(reason);
  }
}
