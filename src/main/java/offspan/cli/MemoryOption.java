package offspan.cli;

import offspan.base.duckdb.DuckDb;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/**
 * The memory of the whole process. bin/offspan reads the option too, and gives 45% to the heap.
 * DuckDB gets 35%, and the rest is for code, stacks and what DuckDB does not count.
 */
final class MemoryOption {
  private static final int DUCKDB_PERCENT = 35;
  private static final int LEAST_MEGABYTES = 512;

  /** Reads a size that is enough. */
  static final class Size implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      long megabytes = new Megabytes().convert(text).longValue();
      if (megabytes < LEAST_MEGABYTES) {
        throw new TypeConversionException(
            text + " is too little; the least is " + LEAST_MEGABYTES + "M");
      }
      return megabytes;
    }
  }

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      defaultValue = "2G",
      converter = Size.class,
      description = "The most memory to use, such as 800M or 16G. Default: 2G.")
  void limit(long megabytes) {
    DuckDb.limitMemory(megabytes * DUCKDB_PERCENT / 100);
  }
}
