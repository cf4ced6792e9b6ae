package offspan.trace.sword;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import offspan.base.OffspanException;
import offspan.trace.sword.Findings.Cause;

/** A folder of SWORD's files, and the thread numbers in their names. */
record LogFolder(Path path, SortedSet<Integer> numbers) {
  private static final Pattern FILE = Pattern.compile("(?:data|meta)file_(0|[1-9]\\d{0,5})");
  private static final String SYMBOLS = "symbols.tsv";

  static Optional<LogFolder> at(Path input) {
    return list(input).or(() -> list(input.resolve("sword_data")));
  }

  static LogFolder require(Path input) {
    return at(input)
        .orElseThrow(
            () ->
                new OffspanException(
                    input + ": not a SWORD log: it holds no datafile_N or metafile_N"));
  }

  /** The table of source lines in the folder, or else beside it. */
  Optional<Path> symbolTable() {
    return Stream.of(path, path.resolve("..").normalize())
        .map(folder -> folder.resolve(SYMBOLS))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** Reads the metafile of each thread that has both its files. */
  List<ThreadLog> threads(Findings findings) {
    List<ThreadLog> threads = new ArrayList<>();
    for (int number = 0; number <= numbers.last(); number++) {
      ThreadLog thread = new ThreadLog(path, number);
      Optional<Path> missing =
          Stream.of(thread.metafile, thread.datafile).filter(Files::notExists).findFirst();
      if (missing.isPresent()) {
        findings.add(
            Cause.MISSING_THREAD,
            missing.get().toString(),
            "the file is missing, so thread " + number + " is left out");
      } else {
        Metafile.read(thread, findings);
        threads.add(thread);
      }
    }
    if (threads.isEmpty()) {
      throw new OffspanException(
          path + ": no thread has both its datafile_N and its metafile_N; copy the whole folder");
    }
    return threads;
  }

  private static Optional<LogFolder> list(Path folder) {
    if (!Files.isDirectory(folder)) {
      return Optional.empty();
    }
    SortedSet<Integer> numbers = new TreeSet<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        Matcher name = FILE.matcher(file.getFileName().toString());
        if (name.matches()) {
          numbers.add(Integer.parseInt(name.group(1)));
        }
      }
    } catch (IOException e) {
      throw OffspanException.io("list", folder, e);
    }
    return numbers.isEmpty() ? Optional.empty() : Optional.of(new LogFolder(folder, numbers));
  }
}
