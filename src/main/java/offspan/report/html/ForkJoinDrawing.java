package offspan.report.html;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import offspan.base.text.Terminal;
import offspan.report.Access;
import offspan.report.Construct;
import offspan.report.Race;
import offspan.report.wording.Wording;

/**
 * Lays out the forks that lead to the two accesses of a race. Time runs to the right, and each task
 * is a lane. Members of a large team that take no part are only counted.
 */
final class ForkJoinDrawing {
  record Line(int x1, int y1, int x2, int y2, String style) {}

  record Text(int x, int y, String style, String text) {
    Text {
      text = Terminal.printable(text);
    }
  }

  record Dot(int x, int y, String style) {}

  /** What the page's template draws. */
  record Shapes(int width, int height, List<Line> lines, List<Text> texts, List<Dot> dots) {}

  /** A fork on the way to an access, and how many tasks just above it are not drawn. */
  private record Fork(Construct construct, int hidden) {}

  private record Side(int number, Access access, List<Fork> forks) {
    String style() {
      return number == 1 ? "first" : "second";
    }
  }

  private static final int ROW = 34;
  private static final int INDENT = 52;
  private static final int LANE = 640;
  private static final int SMALL_TEAM = 4;

  private final List<Line> lines = new ArrayList<>();
  private final List<Text> texts = new ArrayList<>();
  private final List<Dot> dots = new ArrayList<>();
  private final int depth;
  private int bottom;

  private ForkJoinDrawing(int depth) {
    this.depth = depth;
  }

  static Shapes of(Race race) {
    List<Fork> first = forks(race.first(), race.second());
    List<Fork> second = forks(race.second(), race.first());
    ForkJoinDrawing drawing = new ForkJoinDrawing(Math.max(first.size(), second.size()));
    drawing.lane(
        0,
        "main thread",
        List.of(new Side(1, race.first(), first), new Side(2, race.second(), second)));
    return new Shapes(
        drawing.right(0) + 8, drawing.bottom + ROW / 2, drawing.lines, drawing.texts, drawing.dots);
  }

  /**
   * Outermost first. Of a chain of tasks, only the last and those where the sides part are kept.
   */
  private static List<Fork> forks(Access access, Access other) {
    List<Construct> own = forksAround(access);
    List<Construct> others = forksAround(other);
    int shared = 0;
    while (shared < Math.min(own.size(), others.size())
        && own.get(shared).instance() == others.get(shared).instance()) {
      shared++;
    }
    List<Fork> forks = new ArrayList<>();
    int hidden = 0;
    for (int level = 0; level < own.size(); level++) {
      if (own.get(level).member().isPresent()
          || level == shared - 1
          || level == shared
          || level == own.size() - 1) {
        forks.add(new Fork(own.get(level), hidden));
        hidden = 0;
      } else {
        hidden++;
      }
    }
    return forks;
  }

  private static List<Construct> forksAround(Access access) {
    List<Construct> forks = new ArrayList<>(access.context().constructs());
    forks.removeIf(construct -> !construct.forks());
    Collections.reverse(forks);
    return forks;
  }

  /** Draws a task with all that it forks on the way to these sides, and returns its height. */
  private int lane(int level, String caption, List<Side> sides) {
    int y = nextRow(ROW);
    lines.add(new Line(left(level), y, right(level), y, sides.isEmpty() ? "idle" : "lane"));
    texts.add(
        new Text(
            left(level) + (level == 0 ? 0 : 24),
            y - 7,
            sides.isEmpty() ? "faint" : "plain",
            caption));
    Map<Integer, List<Side>> byFork = new TreeMap<>();
    for (Side side : sides) {
      if (side.forks().size() == level) {
        mark(side, y);
      } else {
        byFork
            .computeIfAbsent(
                side.forks().get(level).construct().instance(), unused -> new ArrayList<>())
            .add(side);
      }
    }
    int shift = 0;
    for (List<Side> forked : byFork.values()) {
      fork(level, y, forked, shift);
      shift += 12;
    }
    return y;
  }

  private void mark(Side side, int y) {
    int x = left(depth) + (side.number() == 1 ? 240 : 430);
    dots.add(new Dot(x, y, side.style()));
    int line = side.access().place().line();
    String text = Wording.verb(side.access()) + (line > 0 ? ", line " + line : "");
    texts.add(new Text(x + 10, y - 7, side.style(), text));
  }

  /** A second fork from one lane starts {@code shift} further left, so as to pass the first. */
  private void fork(int level, int from, List<Side> sides, int shift) {
    Fork fork = sides.get(0).forks().get(level);
    Construct construct = fork.construct();
    int line = construct.place().line();
    String name =
        construct.name()
            + (line > 0 ? ", line " + line : "")
            + (fork.hidden() > 0 ? ", below " + Wording.counted(fork.hidden(), "more task") : "");
    int x = left(level + 1);
    if (construct.member().isEmpty()) {
      int y = lane(level + 1, name, sides);
      lines.add(new Line(x - shift, from, x - shift, y, "lane"));
      lines.add(new Line(x - shift, y, x, y, "lane"));
      return;
    }
    Construct.Member member = construct.member().get();
    texts.add(
        new Text(
            x + 8,
            nextRow(ROW / 2),
            "construct",
            name + ": " + Wording.counted(member.teamSize(), Wording.memberNoun(construct))));
    int top = bottom + ROW / 2;
    int last = team(level, member, Wording.memberNoun(construct), sides);
    lines.add(new Line(x, from, x, last, "lane"));
    lines.add(new Line(right(level + 1), from, right(level + 1), last, "lane"));
    barriers(level + 1, member, top);
  }

  /** Draws the members, and returns the height of the last. */
  private int team(int level, Construct.Member some, String noun, List<Side> sides) {
    SortedMap<Integer, List<Side>> members = new TreeMap<>();
    for (int index = 0; index < (some.teamSize() <= SMALL_TEAM ? some.teamSize() : 1); index++) {
      members.put(index, new ArrayList<>());
    }
    members.put(some.teamSize() - 1, new ArrayList<>());
    for (Side side : sides) {
      members
          .computeIfAbsent(memberAt(level, side, some).index(), unused -> new ArrayList<>())
          .add(side);
    }
    int y = bottom;
    int next = 0;
    for (Map.Entry<Integer, List<Side>> member : members.entrySet()) {
      if (member.getKey() > next) {
        texts.add(
            new Text(
                left(level + 1) + 24,
                nextRow(ROW / 2),
                "faint",
                "⋮ " + Wording.counted(member.getKey() - next, "more " + noun)));
      }
      List<Side> own = member.getValue();
      y =
          lane(
              level + 1,
              noun
                  + " "
                  + member.getKey()
                  + (own.isEmpty() ? "" : " " + memberAt(level, own.get(0), some).label()),
              own);
      next = member.getKey() + 1;
    }
    return y;
  }

  /** The barriers on either side of the interval in which the accesses lie. */
  private void barriers(int level, Construct.Member member, int top) {
    int end = nextRow(ROW / 2);
    if (member.interval() > 0) {
      lines.add(new Line(left(level) + 14, top, left(level) + 14, end, "barrier"));
      texts.add(new Text(left(level) + 22, end, "construct", "barrier " + member.interval()));
    }
    if (member.barrierFollows()) {
      lines.add(new Line(right(level) - 14, top, right(level) - 14, end, "barrier"));
      texts.add(
          new Text(right(level) - 22, end, "construct end", "barrier " + (member.interval() + 1)));
    }
  }

  private static Construct.Member memberAt(int level, Side side, Construct.Member otherwise) {
    return side.forks().get(level).construct().member().orElse(otherwise);
  }

  private int nextRow(int height) {
    bottom += height;
    return bottom;
  }

  private static int left(int level) {
    return 8 + level * INDENT;
  }

  private int right(int level) {
    return left(depth) + LANE + (depth - level) * INDENT / 2;
  }
}
