package offspan.compile;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import offspan.base.OffspanException;
import offspan.base.io.Scratch;

/** Files of arguments, named as {@code @FILE}, in the syntax that gcc and clang share. */
final class ResponseFiles {
  private static final int DEEPEST = 32;
  private static final int LONGEST_COMMAND = 64 * 1024;

  private ResponseFiles() {}

  /** Replaces each file by its words. One that does not exist is left for the compiler to judge. */
  static List<String> expand(List<String> arguments) {
    return expand(arguments, 0);
  }

  private static List<String> expand(List<String> arguments, int depth) {
    List<String> expanded = new ArrayList<>();
    for (String argument : arguments) {
      if (!argument.startsWith("@") || !Files.exists(Path.of(argument.substring(1)))) {
        expanded.add(argument);
      } else if (depth == DEEPEST) {
        throw new OffspanException(argument + ": this response file includes itself");
      } else {
        expanded.addAll(expand(words(read(Path.of(argument.substring(1)))), depth + 1));
      }
    }
    return expanded;
  }

  /** The arguments themselves or, if the system might refuse so many, a file that holds them. */
  static List<String> shorten(List<String> arguments, Scratch scratch) {
    if (arguments.stream().mapToInt(String::length).sum() < LONGEST_COMMAND) {
      return arguments;
    }
    Path file = scratch.resolve("arguments");
    String text =
        arguments.stream()
            .map(word -> '"' + word.replace("\\", "\\\\").replace("\"", "\\\"") + '"')
            .collect(Collectors.joining("\n"));
    try {
      return List.of("@" + Files.write(file, text.getBytes(Charset.defaultCharset())));
    } catch (IOException e) {
      throw OffspanException.io("write", file, e);
    }
  }

  /** Splits at white space outside quotes. A backslash protects the next character anywhere. */
  static List<String> words(String text) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean inWord = false;
    char quote = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (quote == 0 && Character.isWhitespace(c)) {
        if (inWord) {
          words.add(word.toString());
        }
        word.setLength(0);
        inWord = false;
        continue;
      }
      inWord = true;
      if (c == '\\' && i + 1 < text.length()) {
        word.append(text.charAt(++i));
      } else if (c == quote) {
        quote = 0;
      } else if (quote == 0 && (c == '"' || c == '\'')) {
        quote = c;
      } else {
        word.append(c);
      }
    }
    if (inWord) {
      words.add(word.toString());
    }
    return words;
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), Charset.defaultCharset());
    } catch (IOException e) {
      throw OffspanException.io("read", file, e);
    }
  }
}
