package offspan.analysis;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import offspan.trace.Warning;

/** Tells a lack of memory, a full disk or the limit of a rule from other failures. */
public final class Shortage {
  public static final String OF_MEMORY = "out of memory; raise --memory, which is 2G by default";

  /** DuckDB reports its own shortage, and that of a Java function that it called, only in words. */
  private static final Pattern MEMORY =
      Pattern.compile("Out of Memory Error|java.lang.OutOfMemoryError");

  private static final Pattern OTHER =
      Pattern.compile(
          "No space left|is still growing after|was killed, perhaps for lack of memory");

  private Shortage() {}

  public static boolean ofMemory(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError
          || (cause instanceof SQLException
              && MEMORY.matcher(String.valueOf(cause.getMessage())).find())) {
        return true;
      }
    }
    return false;
  }

  /** Says what was lost for the want of something. */
  public static Warning warning(String loss, String cause) {
    return Warning.incomplete("exhausted", "the check is incomplete, and " + loss + ": " + cause);
  }

  /** The items up to the first that there is no memory to list. */
  static <T> Iterable<T> whileMemoryLasts(Iterable<T> items, Consumer<Throwable> onShortage) {
    return () -> {
      Iterator<T> rest = items.iterator();
      return Stream.iterate(
              next(rest, onShortage), Optional::isPresent, unused -> next(rest, onShortage))
          .map(Optional::orElseThrow)
          .iterator();
    };
  }

  private static <T> Optional<T> next(Iterator<T> rest, Consumer<Throwable> onShortage) {
    try {
      return rest.hasNext() ? Optional.of(rest.next()) : Optional.empty();
    } catch (OutOfMemoryError e) {
      onShortage.accept(e);
      return Optional.empty();
    }
  }

  static boolean caused(Throwable failure) {
    return ofMemory(failure)
        || Arrays.stream(failure.getSuppressed()).anyMatch(Shortage::ofMemory)
        || OTHER.matcher(String.valueOf(failure.getMessage())).find();
  }

  /** What ran out, in one line. A rule is named only if it is the user's. */
  static String describe(Throwable failure, boolean ownRule) {
    String message = String.valueOf(failure.getMessage());
    return ownRule || OTHER.matcher(message).find()
        ? message.lines().findFirst().orElse("")
        : OF_MEMORY;
  }
}
