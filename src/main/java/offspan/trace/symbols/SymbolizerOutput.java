package offspan.trace.symbols;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import offspan.trace.SourceFrame;

/**
 * Reads what llvm-symbolizer and addr2line print: an address, then for each frame a line with the
 * function and a line with the place.
 */
final class SymbolizerOutput {
  private static final Pattern ADDRESS = Pattern.compile("0x(\\p{XDigit}{1,16})");
  private static final Pattern PLACE =
      Pattern.compile("(.*?):(\\d{1,9}|\\?)(?::(\\d{1,9}))?(?: \\(discriminator \\d+\\))?");

  /** What a plugin adds to the name of its copy of a function, as either tool demangles it. */
  private static final Pattern VARIANT = Pattern.compile("(?: \\(| \\[clone )?\\.offspan\\b.*");

  private SymbolizerOutput() {}

  static Map<Long, List<SourceFrame>> parse(String output) {
    Map<Long, List<SourceFrame>> frames = new HashMap<>();
    Iterator<String> lines = output.lines().iterator();
    long address = 0;
    while (lines.hasNext()) {
      String line = lines.next();
      Matcher echoed = ADDRESS.matcher(line);
      if (echoed.matches()) {
        address = Long.parseUnsignedLong(echoed.group(1), 16);
        frames.remove(address);
      } else if (!line.isEmpty() && lines.hasNext()) {
        SourceFrame frame = frame(VARIANT.matcher(known(line)).replaceFirst(""), lines.next());
        if (!frame.function().isEmpty() || !frame.file().isEmpty()) {
          frames.computeIfAbsent(address, unused -> new ArrayList<>()).add(frame);
        }
      }
    }
    return frames;
  }

  private static SourceFrame frame(String function, String place) {
    Matcher parts = PLACE.matcher(place);
    if (!parts.matches()) {
      return new SourceFrame(function, "", 0, 0);
    }
    int line = parts.group(2).equals("?") ? 0 : Integer.parseInt(parts.group(2));
    int column = parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3));
    return new SourceFrame(function, known(parts.group(1)), line, column);
  }

  private static String known(String text) {
    return text.equals("??") ? "" : text;
  }
}
