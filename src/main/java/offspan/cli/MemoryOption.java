package offspan.cli;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

  /** Reads a size as megabytes of 2^20 bytes. */
  static final class Size implements ITypeConverter<Long> {
    private static final Pattern SIZE =
        Pattern.compile("(?i)(\\d{1,6}(?:\\.\\d{1,3})?)([MG])(?:i?B)?");

    @Override
    public Long convert(String text) {
      Matcher size = SIZE.matcher(text);
      if (!size.matches()) {
        throw new TypeConversionException("'" + text + "' is no size such as 800M or 1.5G");
      }
      int unit = size.group(2).equalsIgnoreCase("G") ? 1024 : 1;
      long megabytes = (long) (Double.parseDouble(size.group(1)) * unit);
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
