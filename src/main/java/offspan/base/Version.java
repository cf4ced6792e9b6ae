package offspan.base;

import java.util.Objects;

/** Which release of Offspan this is. */
public final class Version {
  private Version() {}

  /** As the jar's manifest has it. */
  public static String current() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "(not packaged)");
  }
}
