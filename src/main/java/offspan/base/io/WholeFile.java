package offspan.base.io;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.regex.Pattern;
import offspan.base.OffspanException;

/** Writes a file whole or not at all: a failure or an interrupt leaves the old one as it was. */
public final class WholeFile {
  /** Produces a file's content. */
  @FunctionalInterface
  public interface Content<T> {
    void writeTo(T destination) throws IOException;
  }

  /** These lead to whatever a shell has redirected them to, which is not ours to replace. */
  private static final Pattern DESCRIPTOR =
      Pattern.compile("/dev/std(out|err)|/(dev|proc/[^/]+)/fd/\\d+");

  private WholeFile() {}

  /** Writes UTF-8 text. */
  public static void writeText(Path target, Content<Writer> content) {
    write(
        target,
        draft -> {
          try (Writer out = Files.newBufferedWriter(draft)) {
            content.writeTo(out);
          }
        });
  }

  /** Lets {@code content} create a draft at the path it is given, which then becomes the target. */
  public static void write(Path target, Content<Path> content) {
    try {
      // Existence comes first, since another process may create the file at any moment.
      if (!Files.exists(target)) {
        replace(target.toAbsolutePath(), content);
      } else if (Files.isDirectory(target)) {
        throw new OffspanException(target + ": cannot write: it is a folder");
      } else if (Files.isRegularFile(target)
          && !DESCRIPTOR.matcher(target.toAbsolutePath().normalize().toString()).matches()) {
        replace(target.toRealPath(), content);
      } else {
        stream(target, content);
      }
    } catch (IOException e) {
      throw OffspanException.io("write", target, e);
    }
  }

  private static void replace(Path target, Content<Path> content) throws IOException {
    try (Scratch scratch = Scratch.in(target.resolveSibling("."))) {
      Path draft = scratch.resolve("draft");
      content.writeTo(draft);
      try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        written.force(true);
      }
      Files.move(draft, target, ATOMIC_MOVE);
    }
  }

  /** A device or a pipe, such as /dev/stdout, must be written to and not replaced. */
  private static void stream(Path target, Content<Path> content) throws IOException {
    try (Scratch scratch = Scratch.create()) {
      Path draft = scratch.resolve("draft");
      content.writeTo(draft);
      try (OutputStream out = Files.newOutputStream(target, StandardOpenOption.APPEND)) {
        Files.copy(draft, out);
      }
    }
  }
}
