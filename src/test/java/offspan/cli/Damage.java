package offspan.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** The ways in which a piece of a file goes wrong. */
enum Damage {
  CUT,
  FLIP,
  DROP,
  DUPLICATE,
  SWAP;

  /** Damages one file at or under a path, and says which and how. */
  static String inflict(Path input, Random random) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(input)) {
      files =
          all.filter(
                  file ->
                      Files.isRegularFile(file)
                          && !file.toString().matches(".*(\\.c|/program|/origin|/format)"))
              .sorted()
              .toList();
    }
    Path file = files.get(random.nextInt(files.size()));
    Path other = files.get(random.nextInt(files.size()));
    String before = Files.readString(file, ISO_8859_1);
    if (!file.equals(other) && random.nextInt(8) == 0) {
      Files.copy(other, file, REPLACE_EXISTING);
      return file + " overwritten with " + other;
    } else if (before.isEmpty() || (files.size() > 1 && random.nextInt(12) == 0)) {
      Files.delete(file);
      return file + " deleted";
    }
    Damage damage = values()[random.nextInt(values().length)];
    String after = damage.applyTo(before, random);
    Files.writeString(
        file, after.equals(before) ? FLIP.applyTo(before, random) : after, ISO_8859_1);
    return damage + " in " + file;
  }

  /** Half of the pieces are whole lines, which a parser of text would not stumble over. */
  private String applyTo(String bytes, Random random) {
    int start = random.nextInt(bytes.length());
    int end = Math.min(bytes.length(), start + 1 + random.nextInt(1 << random.nextInt(13)));
    int after = Math.min(bytes.length(), 2 * end - start);
    if (this != FLIP && random.nextBoolean()) {
      start = bytes.lastIndexOf('\n', start - 1) + 1;
      end = lineEnd(bytes, start);
      after = lineEnd(bytes, end);
    }
    String head = bytes.substring(0, start);
    String piece = bytes.substring(start, end);
    return switch (this) {
      case CUT -> head;
      case FLIP ->
          head + (char) (bytes.charAt(start) ^ 1 << random.nextInt(8)) + bytes.substring(start + 1);
      case DROP -> head + bytes.substring(end);
      case DUPLICATE -> head + piece + bytes.substring(start);
      case SWAP -> head + bytes.substring(end, after) + piece + bytes.substring(after);
    };
  }

  private static int lineEnd(String bytes, int from) {
    int feed = bytes.indexOf('\n', from);
    return feed < 0 ? bytes.length() : feed + 1;
  }
}
