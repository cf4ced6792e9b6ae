package offspan.report.stored;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import offspan.report.Frame;
import offspan.store.Database;

/** The call stacks of a database, as frames. */
public final class Stacks {
  private record Link(int caller, long pc) {}

  private final Map<Integer, Link> links = new HashMap<>();
  private final Map<Long, List<Frame>> frames = new HashMap<>();

  public Stacks(Database database) {
    database.scanTemporary(
        "SELECT stack, caller, pc FROM stacks",
        row -> links.put((int) row[0], new Link((int) row[1], row[2])));
    for (Frame frame : database.query("FROM sources ORDER BY pc, depth", Stacks::frame)) {
      frames.computeIfAbsent(frame.pc(), unused -> new ArrayList<>()).add(frame);
    }
  }

  /**
   * Innermost first. Code without source, such as our own hooks, is left out unless all is such.
   */
  public List<Frame> of(int innermost) {
    List<Frame> stack = new ArrayList<>();
    int number = innermost;
    for (Link link = links.get(number);
        link != null && link.caller() < number;
        link = links.get(number)) {
      stack.addAll(
          frames.getOrDefault(link.pc(), List.of(new Frame("", "", "", "", 0, 0, link.pc(), 0))));
      number = link.caller();
    }
    if (stack.stream().anyMatch(Frame::hasFile)) {
      stack.removeIf(frame -> !frame.hasFile());
    }
    return stack;
  }

  Frame placeOf(int stack) {
    return Frame.placeOf(FunctionNames.readable(of(stack), FunctionNames.Owner.UNKNOWN));
  }

  /**
   * Nowhere if code without source allocated the block. The stack then lacks the line that called
   * that code.
   */
  Frame allocationOf(int stack) {
    Link innermost = links.get(stack);
    boolean known =
        innermost != null
            && frames.getOrDefault(innermost.pc(), List.of()).stream().anyMatch(Frame::hasFile);
    return known ? placeOf(stack) : Frame.NOWHERE;
  }

  private static Frame frame(ResultSet row) throws SQLException {
    String function = row.getString("function");
    return new Frame(
        function,
        function,
        row.getString("module"),
        row.getString("file"),
        row.getInt("line"),
        row.getInt("col"),
        row.getLong("pc"),
        row.getLong("checksum"));
  }
}
