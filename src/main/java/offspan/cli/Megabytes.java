package offspan.cli;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a size as megabytes of 2^20 bytes. */
final class Megabytes implements ITypeConverter<Double> {
  private static final Pattern SIZE =
      Pattern.compile("(?i)(\\d{1,6}(?:\\.\\d{1,3})?)([KMGT])(?:i?B)?");

  @Override
  public Double convert(String text) {
    Matcher size = SIZE.matcher(text);
    if (!size.matches()) {
      throw new TypeConversionException("'" + text + "' is no size such as 800M or 1.5G");
    }
    int unit = "KMGT".indexOf(Character.toUpperCase(size.group(2).charAt(0))) - 1;
    return Double.parseDouble(size.group(1)) * Math.pow(1024, unit);
  }
}
