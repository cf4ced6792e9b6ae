package offspan.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import offspan.record.Settings;

/**
 * The first step of {@code record} under bin/offspan. The parser of {@link Main} would take most of
 * this step's time, so the usual line, {@code record [--output DIR] -- PROGRAM...}, goes without.
 */
public final class BeginRecording {
  private BeginRecording() {}

  /** Takes the whole command line, and leaves any other form of it to {@link Main}. */
  public static void main(String[] arguments) {
    List<String> words = List.of(arguments);
    int dashes = words.indexOf("--");
    boolean namesOutput =
        dashes == 3
            && List.of("-o", "--output").contains(words.get(1))
            && !words.get(2).startsWith("-");
    if ((dashes != 1 && !namesOutput) || dashes == words.size() - 1) {
      Main.main(arguments);
      return;
    }
    Main.exitAfter(
        (out, err) ->
            RecordCommand.handOver(
                Path.of(namesOutput ? words.get(2) : RecordCommand.DEFAULT_OUTPUT),
                OptionalDouble.empty(),
                Settings.DEFAULT,
                words.subList(dashes + 1, words.size()),
                out));
  }
}
