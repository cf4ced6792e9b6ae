package offspan.record;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import offspan.base.OffspanException;
import offspan.base.io.TextInput;
import offspan.trace.SourceFrame;
import offspan.trace.Unchecked;
import offspan.trace.Warning;

/** Says what {@code --sample}, {@code --only} and {@code --skip} have left out of a recording. */
final class Gaps {
  /** In a process's folder: how many batches were recorded, and how many were not. */
  static final String COUNTS = "batches";

  /** In a recording: an option, the place of a selector among those of that, and the selector. */
  static final String SELECTORS = "selectors";

  private Gaps() {}

  static void noteSelectors(Path recording, Settings settings) throws IOException {
    List<String> lines = new ArrayList<>();
    for (String option : List.of("only", "skip")) {
      List<Selector> given = option.equals("only") ? settings.only() : settings.skip();
      for (int index = 0; index < given.size(); index++) {
        lines.add(option + " " + index + " " + given.get(index));
      }
    }
    if (!lines.isEmpty()) {
      Files.write(recording.resolve(SELECTORS), lines);
    }
  }

  /** A selector that has chosen nothing is most likely misspelt. */
  static List<Warning> unusedSelectors(Path recording, List<Journal> journals) {
    Path file = recording.resolve(SELECTORS);
    return (Files.exists(file) ? TextInput.readAll(file) : "")
        .lines()
        .map(line -> line.split(" ", 3))
        .filter(words -> words.length == 3)
        .filter(
            words ->
                journals.stream()
                    .noneMatch(each -> each.matched.contains(words[0] + " " + words[1])))
        .map(
            words ->
                Warning.note(
                    "unused_selector",
                    "--%s %s matched no outermost parallel region that ran; name a function, file or line that has such a region's directive"
                        .formatted(words[0], words[2])))
        .toList();
  }

  /** Takes the source of each instruction that the journal names. */
  static List<Unchecked> ofProcess(Journal journal, Map<Long, List<SourceFrame>> sources) {
    List<Unchecked> all = new ArrayList<>();
    batches(journal).ifPresent(all::add);
    Set<List<String>> known = new HashSet<>();
    for (long pc : journal.recordedInTeam) {
      sources.getOrDefault(pc, List.of()).forEach(frame -> known.add(functionOf(frame)));
    }
    journal.leftOutInTeam.stream()
        .flatMap(pc -> innermostOwn(sources.getOrDefault(pc, List.of())).stream())
        .sorted(Comparator.comparing(SourceFrame::file).thenComparing(SourceFrame::line))
        .filter(frame -> known.add(functionOf(frame)))
        .map(Gaps::unrecorded)
        .forEach(all::add);
    return all;
  }

  private static List<String> functionOf(SourceFrame frame) {
    return List.of(frame.function(), frame.file());
  }

  private static Optional<SourceFrame> innermostOwn(List<SourceFrame> frames) {
    return frames.stream().filter(frame -> SourceFrame.isUserFile(frame.file())).findFirst();
  }

  private static Unchecked unrecorded(SourceFrame frame) {
    return new Unchecked(
        "unrecorded_function",
        frame.function() + ", which ran in parallel only while nothing was recorded",
        frame.file(),
        frame.line());
  }

  private static Optional<Unchecked> batches(Journal journal) {
    Path file = journal.folder.resolve(COUNTS);
    ByteBuffer counts;
    try {
      counts = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.nativeOrder());
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw OffspanException.io("read", file, e);
    }
    long leftOut = counts.limit() < 2 * Long.BYTES ? 0 : counts.getLong(Long.BYTES);
    if (leftOut == 0) {
      return Optional.empty();
    }
    String what =
        String.format(
            Locale.ROOT,
            "%,d of %,d executions of a parallel region, or of its part between two barriers, since --sample, --only or --skip left them out%s",
            leftOut,
            leftOut + counts.getLong(0),
            journal.createsThreads ? "; nor those against the program's own threads" : "");
    return Optional.of(new Unchecked("left_out", what, "", 0));
  }
}
