package offspan.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import offspan.base.io.Scratch;

/** What scripts/fuzz has Jazzer call. */
public final class Fuzzing {
  private static Parser parser;
  private static Scratch scratch;

  private Fuzzing() {}

  /** Adds each parser's seeds to its corpus within a folder, and prints its name. */
  public static void main(String[] arguments) throws IOException {
    for (Parser each : Parser.values()) {
      Path corpus = Files.createDirectories(Path.of(arguments[0], each.folderName()));
      for (byte[] seed : each.seeds()) {
        Files.write(corpus.resolve("seed" + Arrays.hashCode(seed)), seed);
      }
      System.out.println(each.folderName());
    }
  }

  public static void fuzzerInitialize(String[] arguments) {
    parser = Parser.named(arguments[0]);
    scratch = Scratch.create();
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException, SQLException {
    parser.accept(input, scratch.path());
  }

  public static void fuzzerTearDown() {
    scratch.close();
  }
}
