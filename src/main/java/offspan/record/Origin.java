package offspan.record;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import offspan.base.OffspanException;
import offspan.trace.recorded.Rank;

/**
 * Who made a recording, and when. No check reads this: it tells later recordings whether they may
 * replace it.
 *
 * @param began when the command was started, which may be long before its program was
 * @param lastSeen when it was finished, or else when it began
 */
public record Origin(Launch launch, Owner owner, Instant began, Instant lastSeen) {
  private static final String FILE = "origin";
  private static final String NUMBER = "number.";

  /** Set by bin/offspan: when it was started, in microseconds since 1970. */
  private static final String STARTED = "offspan.started";

  /** That of the command that is running. The process {@code owner} will finish its recording. */
  public static Origin ofThisCommand(Launch launch, long owner) {
    Long started = Long.getLong(STARTED);
    Instant began = started == null ? Instant.now() : Instant.EPOCH.plusNanos(started * 1000);
    return new Origin(launch, Owner.of(owner), began, began);
  }

  /** A recording that says nothing of itself, as those of earlier releases, counts as long past. */
  static Origin of(Path recording) {
    Optional<Rank> rank = Rank.of(recording);
    Properties saved = new Properties();
    try (Reader text = Files.newBufferedReader(recording.resolve(FILE))) {
      saved.load(text);
      Map<String, String> numbers = new TreeMap<>();
      saved.stringPropertyNames().stream()
          .filter(key -> key.startsWith(NUMBER))
          .forEach(key -> numbers.put(key.substring(NUMBER.length()), saved.getProperty(key)));
      String began = saved.getProperty("began", "");
      return new Origin(
          new Launch(rank, numbers),
          new Owner(
              saved.getProperty("machine", ""),
              Long.parseLong(saved.getProperty("pid", "")),
              saved.getProperty("birth", "")),
          Instant.parse(began),
          Instant.parse(saved.getProperty("ended", began)));
    } catch (IOException | IllegalArgumentException | DateTimeException e) {
      return new Origin(
          new Launch(rank, Map.of()), new Owner("", 0, ""), Instant.EPOCH, Instant.EPOCH);
    }
  }

  void write(Path recording) throws IOException {
    launch.rank().ifPresent(rank -> rank.write(recording));
    Properties saved = new Properties();
    saved.setProperty("machine", owner.machine());
    saved.setProperty("pid", Long.toString(owner.pid()));
    saved.setProperty("birth", owner.birth());
    saved.setProperty("began", began.toString());
    launch.numbers().forEach((name, value) -> saved.setProperty(NUMBER + name, value));
    try (Writer text = Files.newBufferedWriter(recording.resolve(FILE))) {
      saved.store(text, null);
    }
  }

  /** Comes before the summary, so that whoever finds a recording finished can tell since when. */
  static void noteEnd(Path recording, Instant end) {
    Path file = recording.resolve(FILE);
    try {
      Files.writeString(file, "ended=" + end + "\n", StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw OffspanException.io("write", file, e);
    }
  }
}
