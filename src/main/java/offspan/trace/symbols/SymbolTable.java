package offspan.trace.symbols;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import offspan.base.io.TextInput;
import offspan.trace.SourceFrame;

/**
 * Reads a {@code symbols.tsv}: source lines that were looked up beforehand, so that a trace can
 * travel without its executable. Several rows for one pc are its inlined frames, innermost first.
 */
public final class SymbolTable {
  private static final String HEADING = "pc\tfunction\tfile\tline\tcolumn";
  private static final String EXPECTED =
      "expected pc, function, file, line and column between tabs";

  private SymbolTable() {}

  /** The frames of each pc. A source file that lies beside the table is named by its path. */
  public static Map<Long, List<SourceFrame>> read(Path table) {
    Map<Long, List<SourceFrame>> frames = new HashMap<>();
    Map<String, String> paths = new HashMap<>();
    try (TextInput input = TextInput.open(table)) {
      for (String row = input.readLine(); row != null; row = input.readLine()) {
        if (row.isBlank() || row.strip().equals(HEADING)) {
          continue;
        }
        String[] cells = row.split("\t", -1);
        if (cells.length != 5) {
          throw input.error(EXPECTED);
        }
        String file = paths.computeIfAbsent(cells[2], name -> locate(table, name));
        try {
          long pc = Long.parseUnsignedLong(cells[0].strip().replaceFirst("^0[xX]", ""), 16);
          SourceFrame frame = new SourceFrame(cells[1], file, count(cells[3]), count(cells[4]));
          frames.computeIfAbsent(pc, unused -> new ArrayList<>()).add(frame);
        } catch (NumberFormatException e) {
          throw input.error("the pc must be a hexadecimal number, and line and column decimal");
        }
      }
      if (input.cutShort()) {
        throw input.error("the file is cut short");
      }
    }
    return frames;
  }

  private static int count(String cell) {
    int count = Integer.parseInt(cell.strip());
    if (count < 0) {
      throw new NumberFormatException(cell);
    }
    return count;
  }

  private static String locate(Path table, String name) {
    try {
      Path beside = table.resolveSibling(name);
      return Files.isRegularFile(beside) ? beside.normalize().toString() : name;
    } catch (InvalidPathException e) {
      return name;
    }
  }
}
