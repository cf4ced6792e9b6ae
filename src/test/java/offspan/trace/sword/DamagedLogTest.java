package offspan.trace.sword;

import static offspan.trace.sword.LogWriter.region;
import static offspan.trace.sword.Samples.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import offspan.base.OffspanException;
import offspan.trace.sword.LogWriter.ThreadFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DamagedLogTest {
  private static final long REGION = region(1, 1);
  private static final int FULL = 25_000;

  @TempDir Path folder;

  @Test
  void anIntactLogWithFullBlocksGetsOnlyANote() {
    Recording log = Recording.of(sample("i_blocks_lock"));
    assertThat(log.faults()).isEmpty();
    assertThat(log.message("full_blocks")).contains("datafile_0, byte 0");
  }

  @Test
  void anUnpairedReleaseAfterAFullBlockShowsAnOverwrite() {
    Recording log = Recording.of(sample("i_blocks_lock_damaged"));
    assertThat(log.faults()).containsExactly("overwritten_block");
    assertThat(log.message("overwritten_block")).contains("datafile_1, byte");
  }

  @Test
  void accessesWhoseLockMayBeLostAreLeftOut() throws IOException {
    Recording log =
        worker(
            thread -> {
              sweep(thread, 1, 0, FULL);
              thread.write(2, 8).release(7).arrive(REGION).write(3, 8);
            },
            2);
    assertThat(log.thread(1)).isEqualTo("[ | 3 | ]");
    assertThat(log.faults()).containsExactly("overwritten_block");
  }

  @Test
  void aBlockThatRepeatsPartOfTheNextIsLeftOut() throws IOException {
    Recording log =
        worker(
            thread -> {
              sweep(thread, 1, 0, 100);
              sweep(thread, 2, 100, FULL);
              sweep(thread, 3, 0, 100);
              sweep(thread, 2, 100, 200);
            },
            1);
    assertThat(log.thread(1)).isEqualTo("[ 3 2 | ]");
    assertThat(log.message("overwritten_block")).contains("datafile_1, byte 0: the block repeats");
  }

  @Test
  void aFewInvariantReadsInEachBlockAreNoDamage() throws IOException {
    Recording log =
        worker(
            thread -> {
              sweep(thread, 1, 0, 10);
              sweep(thread, 2, 10, FULL);
              sweep(thread, 1, 0, 10);
              sweep(thread, 2, FULL, FULL + 100);
            },
            1);
    assertThat(log.faults()).isEmpty();
  }

  @Test
  void anUnpairedMutexInAShortBlockIsTheProgramsOwn() throws IOException {
    Recording log = worker(thread -> thread.acquire(7).write(1, 8).acquire(7), 1);
    assertThat(log.thread(1)).isEqualTo("[ +7 1 | ]");
    assertThat(log.faults()).containsExactly("unbalanced_mutex");
  }

  @ParameterizedTest
  @CsvSource({"0x51, 8", "0x34, 8", "0x31, -8", "0x31, 0x3ffffffffffffffc"})
  void anImpossibleRecordCostsItsRangeAndWhatItMayHaveLocked(int type, long address)
      throws IOException {
    Recording log =
        worker(
            thread -> {
              thread.acquire(7).access(type, 1, address).arrive(REGION);
              thread.write(2, 8).release(7).arrive(REGION).write(3, 8);
            },
            3);
    assertThat(log.thread(1)).isEqualTo("[ | | 3 | ]");
    assertThat(log.faults()).containsExactly("damaged_block");
  }

  @ParameterizedTest
  @ValueSource(strings = {"metafile_0", "datafile_0", "metafile_1", "datafile_3"})
  void aFileCutAnywhereIsNeverComplete(String name) throws IOException {
    Path file = Samples.copy("j_nested", folder).resolve(name);
    byte[] whole = Files.readAllBytes(file);
    for (int length = 0; length < whole.length; length++) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThat(Recording.of(folder).faults()).as("%d bytes", length).contains("cut_short");
    }
  }

  @Test
  void aThreadCutShortLeavesTheOthersIntervalsInPlace() throws IOException {
    try (LogWriter log = new LogWriter(folder)) {
      for (int rank = 0; rank < 3; rank++) {
        log.thread(rank).open(REGION, rank, 3).write(1 + rank, 8).arrive(REGION);
        log.thread(rank).write(4 + rank, 8).arrive(REGION);
      }
    }
    Path file = folder.resolve("metafile_2");
    Files.write(file, Files.readAllLines(file).subList(0, 2));
    Recording log = Recording.of(folder);
    assertThat(log.intervals()).isEqualTo("1 2 3 | 4 5 |");
    assertThat(log.faults()).containsExactly("cut_short");
  }

  @Test
  void workersAreStillComparedWhenThePrimarysFileIsMissing() throws IOException {
    Files.delete(Samples.copy("h_regions", folder).resolve("metafile_0"));
    Recording log = Recording.of(folder);
    assertThat(log.thread(0)).isEqualTo("fork [ | | | | | ] join ".repeat(3).strip());
    assertThat(log.thread(1))
        .isEqualTo(Recording.of(Samples.copy("h_regions", folder.resolve("a/b"))).thread(1));
    assertThat(log.message("missing_thread")).contains("metafile_0");
  }

  @Test
  void spoiledBytesGiveAWarningOrAnErrorButNoCrash() throws IOException {
    Samples.copy("j_nested_reuse", folder);
    Random random = new Random(1);
    int noticed = 0;
    for (int round = 0; round < 600; round++) {
      boolean text = random.nextBoolean();
      Path file = folder.resolve((text ? "metafile_" : "datafile_") + random.nextInt(4));
      byte[] whole = Files.readAllBytes(file);
      byte[] spoiled = whole.clone();
      spoiled[random.nextInt(whole.length)] =
          (byte) (text ? '0' + random.nextInt(10) : random.nextInt());
      Files.write(file, spoiled);
      try {
        noticed += Recording.of(folder).faults().isEmpty() ? 0 : 1;
      } catch (OffspanException e) {
        assertThat(e).hasMessageStartingWith(folder.toString());
        noticed++;
      }
      Files.write(file, whole);
    }
    assertThat(noticed).isGreaterThan(300);
  }

  @Test
  void refusesOtherCodecs() throws IOException {
    Path file = Samples.copy("a_master_critical", folder).resolve("metafile_1");
    Files.writeString(file, Files.readString(file).replace("0,68", "0,0"));
    assertThatThrownBy(() -> Recording.of(folder))
        .isInstanceOf(OffspanException.class)
        .hasMessageContainingAll("metafile_1", "LZO");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "hello; eight numbers",
        "1,0,0,0,2,1,68,x; eight numbers",
        "1,0,0,0,2,0,68,68; level",
        "1,0,0,0,2,1,60,68; from byte 68",
        "1,0,0,2,2,1,68,68; no thread 2 in a team of 2",
        "281474976710657,5,0,0,2,2,68,68; contradicts"
      })
  void namesABadLine(String line, String problem) throws IOException {
    Path file = Samples.copy("a_master_critical", folder).resolve("metafile_1");
    Files.writeString(file, Files.readString(file) + line + "\n");
    assertThatThrownBy(() -> Recording.of(folder))
        .isInstanceOf(OffspanException.class)
        .hasMessageContainingAll("metafile_1:3", problem);
  }

  /** Reads a log in which only the worker of a team of two does anything. */
  private Recording worker(Consumer<ThreadFiles> work, int barriers) throws IOException {
    try (LogWriter log = new LogWriter(folder)) {
      log.thread(0).open(REGION, 0, 2);
      IntStream.range(0, barriers).forEach(unused -> log.thread(0).arrive(REGION));
      work.accept(log.thread(1).open(REGION, 1, 2));
      log.thread(1).arrive(REGION);
    }
    return Recording.of(folder);
  }

  private static void sweep(ThreadFiles thread, int pc, int from, int to) {
    IntStream.range(from, to).forEach(cell -> thread.write(pc, 8L * cell));
  }
}
