package offspan.base.text;

import java.util.HexFormat;
import java.util.stream.Collectors;

/** Keeps text from a trace or a user from acting on a terminal. */
public final class Terminal {
  private Terminal() {}

  /** The text on one line, with control and direction characters spelled out. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int index = 0; index < text.length(); index++) {
      char c = text.charAt(index);
      if (Character.isISOControl(c)) {
        safe.append("\\x").append(HexFormat.of().toHexDigits((byte) c));
      } else if ((c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069)) {
        safe.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }

  /** As {@link #printable}, but line breaks stay, and tabs become spaces. */
  public static String printableLines(String text) {
    return text.replace('\t', ' ')
        .lines()
        .map(Terminal::printable)
        .collect(Collectors.joining("\n"));
  }
}
