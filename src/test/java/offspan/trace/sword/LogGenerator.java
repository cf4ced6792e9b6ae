package offspan.trace.sword;

import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import offspan.trace.sword.LogWriter.ThreadFiles;

/**
 * Writes a race-free SWORD log of any size, for benchmarks: {@code LogGenerator FOLDER ACCESSES}.
 *
 * <p>Four threads sweep two grids, swapping them at each barrier. Of every eight accesses, five are
 * dense, two are strided and interleave with the other threads', and one reads a shared table at
 * random. Each thread ends an interval by updating a sum in a critical section.
 */
public final class LogGenerator {
  private static final int THREADS = 4;
  private static final int ACCESSES_PER_CELL = 8;
  private static final int CELLS_PER_THREAD = 15_000;
  private static final int INTERVALS_PER_REGION = 5;
  private static final int TABLE_ENTRIES = 1 << 20;
  private static final long WORD = 8;
  private static final long SUM = 0x404040;
  private static final long CRITICAL = 0x404080;

  private final SplittableRandom random = new SplittableRandom(1);

  private LogGenerator() {}

  public static void main(String[] args) throws IOException {
    if (args.length != 2 || !args[1].matches("\\d{1,18}")) {
      System.err.println("usage: LogGenerator FOLDER ACCESSES");
      System.exit(2);
    }
    System.out.println(generate(Path.of(args[0]), Long.parseLong(args[1])) + " accesses");
  }

  /** Writes {@code accesses} accesses or a few more, and returns how many. */
  static long generate(Path folder, long accesses) throws IOException {
    LogGenerator generator = new LogGenerator();
    long written = 0;
    try (LogWriter log = new LogWriter(folder)) {
      log.function("main.omp_outlined", 1, 2, 3, 4, 5, 6, 7, 8, 9);
      for (int interval = 0; written < accesses; interval++) {
        long region = LogWriter.region(1, 1 + interval / INTERVALS_PER_REGION);
        long cells =
            Math.min(CELLS_PER_THREAD, (accesses - written) / (THREADS * ACCESSES_PER_CELL) + 1);
        for (int rank = 0; rank < THREADS; rank++) {
          ThreadFiles thread = log.thread(rank);
          if (interval % INTERVALS_PER_REGION == 0) {
            thread.open(region, rank, THREADS);
          }
          generator.sweep(thread, rank, interval % 2, cells);
          thread.acquire(CRITICAL).write(9, SUM).release(CRITICAL).arrive(region);
          written += cells * ACCESSES_PER_CELL + 1;
        }
      }
    }
    return written;
  }

  private void sweep(ThreadFiles thread, int rank, int parity, long cells) {
    for (long step = 0; step < cells; step++) {
      long cell = 1 + rank * cells + step;
      long cyclic = step * THREADS + rank;
      thread
          .read(1, element(parity, cell - 1))
          .read(2, element(parity, cell))
          .read(3, element(parity, cell + 1))
          .read(4, element(2, cell))
          .read(5, element(3, random.nextInt(TABLE_ENTRIES)))
          .write(6, element(1 - parity, cell))
          .read(7, element(4 + parity, cyclic * 3))
          .write(8, element(5 - parity, cyclic * 3));
    }
  }

  private static long element(int array, long index) {
    return 0x7f00_0000_0000L + array * 0x1000_0000L + index * WORD;
  }
}
