package offspan.store;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import offspan.replay.Rows;
import offspan.trace.Code;
import offspan.trace.SourceFrame;

/**
 * Writes {@code stacks}, {@code sources}, {@code globals}, {@code modules}, {@code locals}, {@code
 * unchecked}, {@code hidden_states} and the tables of sites, choosing each site's source line.
 */
final class CodeTables {
  /** What a race is reported once for: a source line, or failing that an instruction. */
  private record Location(String file, int line, long pc) {
    static final Comparator<Location> ORDER =
        Comparator.comparing(Location::file)
            .thenComparingInt(Location::line)
            .thenComparingLong(Location::pc);

    static Location of(SourceFrame frame, long pc) {
      return new Location(frame.file(), frame.line(), frame.file().isEmpty() ? pc : 0);
    }
  }

  private static final SourceFrame UNKNOWN = new SourceFrame("", "", 0, 0);

  private final Code code;
  private final Map<String, Boolean> inUserCode = new HashMap<>();

  private CodeTables(Code code) {
    this.code = code;
  }

  static void write(Code code, Database database) {
    Rows stacks = new Rows("stacks", 3);
    for (Code.Stack stack : code.stacks()) {
      stacks.add(stacks.size() + 1L).add(stack.caller()).add(stack.pc());
    }
    database.insert(stacks);
    CodeTables tables = new CodeTables(code);
    database.insert("sources", tables.sources());
    database.insert("sites", tables.sites());
    database.insert(
        "independent_sites",
        IntStream.rangeClosed(1, code.sites().size())
            .filter(site -> code.sites().get(site - 1).independent())
            .mapToObj(List::<Object>of)
            .toList());
    database.insert(
        "globals",
        code.globals().stream()
            .map(global -> List.<Object>of(global.name(), global.address(), global.size()))
            .toList());
    database.insert("modules", tables.modules());
    database.insert(
        "unchecked",
        code.unchecked().stream()
            .map(place -> List.<Object>of(place.cause(), place.what(), place.file(), place.line()))
            .toList());
    database.insert(
        "hidden_states",
        code.hiddenStates().stream()
            .map(
                state ->
                    List.<Object>of(
                        state.pc(), state.address(), state.size(), state.function(), state.twin()))
            .toList());
    database.insert(
        "locals",
        code.locals().stream()
            .map(
                local ->
                    List.<Object>of(
                        local.pc(), local.function(), local.name(), local.offset(), local.size()))
            .toList());
  }

  private List<List<Object>> modules() {
    Map<String, LongSummaryStatistics> spans = new TreeMap<>();
    for (Code.Global global : code.globals()) {
      LongSummaryStatistics span =
          spans.computeIfAbsent(global.module(), unused -> new LongSummaryStatistics());
      span.accept(global.address());
      span.accept(global.address() + global.size());
    }
    spans.remove("");
    List<List<Object>> rows = new ArrayList<>();
    spans.forEach(
        (name, span) -> rows.add(List.of(name, span.getMin(), span.getMax() - span.getMin())));
    return rows;
  }

  private List<List<Object>> sources() {
    List<List<Object>> rows = new ArrayList<>();
    for (long pc : code.pcs()) {
      int depth = 0;
      for (SourceFrame frame : code.sourceOf(pc)) {
        rows.add(
            List.of(
                pc,
                depth++,
                frame.function(),
                frame.file(),
                frame.line(),
                frame.column(),
                frame.module(),
                frame.checksum()));
      }
    }
    return rows;
  }

  private List<List<Object>> sites() {
    List<SourceFrame> frames = code.sites().stream().map(site -> shownFrame(site.stack())).toList();
    Map<Location, Integer> locations = new TreeMap<>(Location.ORDER);
    for (int index = 0; index < frames.size(); index++) {
      locations.put(Location.of(frames.get(index), pcOf(code.sites().get(index).stack())), 0);
    }
    int[] count = {0};
    locations.replaceAll((location, unused) -> ++count[0]);

    List<List<Object>> rows = new ArrayList<>();
    for (Code.Site site : code.sites()) {
      SourceFrame frame = frames.get(rows.size());
      long pc = pcOf(site.stack());
      int location = locations.getOrDefault(Location.of(frame, pc), 0);
      rows.add(
          List.of(
              rows.size() + 1,
              site.stack(),
              site.kind().word(),
              site.size(),
              site.role().name().toLowerCase(Locale.ROOT),
              pc,
              location,
              frame.function(),
              frame.file(),
              frame.line(),
              frame.column()));
    }
    return rows;
  }

  /** The innermost frame outside system headers, or else the innermost of all. */
  private SourceFrame shownFrame(int innermost) {
    for (int stack = innermost;
        stack != Code.NO_STACK;
        stack = code.stacks().get(stack - 1).caller()) {
      for (SourceFrame frame : code.sourceOf(pcOf(stack))) {
        if (inUserCode.computeIfAbsent(frame.file(), SourceFrame::isUserFile)) {
          return frame;
        }
      }
    }
    return code.sourceOf(pcOf(innermost)).stream().findFirst().orElse(UNKNOWN);
  }

  private long pcOf(int stack) {
    return stack == Code.NO_STACK ? 0 : code.stacks().get(stack - 1).pc();
  }
}
