package offspan.base;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * A fault in what the user gave us, or in their environment. The message says where, what is wrong
 * and, where we know, what to do. The command line prints it and exits with status 2; any other
 * exception is a bug of ours.
 */
public final class OffspanException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public OffspanException(String message) {
    super(message);
  }

  public OffspanException(String message, Throwable cause) {
    super(message, cause);
  }

  /** A failed operation on a file, such as {@code io("read", file, e)}. */
  public static OffspanException io(String verb, Path file, IOException cause) {
    return new OffspanException(file + ": cannot " + verb + ": " + reason(cause), cause);
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    }
    if (cause instanceof FileSystemException failure && failure.getReason() != null) {
      return failure.getReason();
    }
    return cause.getMessage() == null ? cause.getClass().getSimpleName() : cause.getMessage();
  }
}
