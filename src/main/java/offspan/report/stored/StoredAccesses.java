package offspan.report.stored;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import offspan.base.Resources;
import offspan.report.Access;
import offspan.report.Construct;
import offspan.report.Frame;
import offspan.report.Memory;
import offspan.store.Database;
import offspan.trace.symbols.SourceText;

/** Reads the two sides of each finding in an analysed database. */
final class StoredAccesses {
  private record Side(String kind, long size, int thread, int label, int stack) {}

  private record Enclosure(
      int event, String kind, int stack, int member, int teamSize, int barriers) {}

  private record Held(String kind, long address, Frame place) {}

  /** The last pair of a label, with the text of all. */
  private record Pair(int parent, String text, int interval) {}

  private static final String DYNAMIC = "loop_dynamic";
  private static final Pair NO_PAIR = new Pair(0, "", 0);

  private final Stacks stacks;
  private final boolean lacksPlugin;
  private final StoredMemory memory;
  private final SourceText sources;
  private final Map<List<Integer>, Side> sides = new HashMap<>();
  private final Map<Integer, Pair> labels = new HashMap<>();
  private final Map<Integer, List<Enclosure>> enclosures;
  private final Map<Integer, List<Held>> mutexes;

  StoredAccesses(Database database, Stacks stacks, StoredMemory memory, SourceText sources) {
    this.stacks = stacks;
    lacksPlugin =
        !database.query("FROM unchecked WHERE cause = 'no_plugin' LIMIT 1", row -> true).isEmpty();
    this.memory = memory;
    this.sources = sources;
    database
        .query(
            Resources.text("schemas/report/sides.sql"),
            row ->
                Map.entry(
                    List.of(row.getInt(1), row.getInt(2)),
                    new Side(
                        row.getString(3),
                        row.getLong(4),
                        row.getInt(5),
                        row.getInt(6),
                        row.getInt(7))))
        .forEach(side -> sides.put(side.getKey(), side.getValue()));
    database.scanTemporary(
        Resources.text("schemas/report/labels.sql"),
        row -> {
          String text = pair((int) row[1]).text() + "[" + row[2] + "," + row[3] + "]";
          labels.put((int) row[0], new Pair((int) row[1], text, (int) row[4]));
        });
    enclosures =
        database.queryByKey(
            Resources.text("schemas/report/constructs.sql"),
            row ->
                new Enclosure(
                    row.getInt(4),
                    row.getString(5),
                    row.getInt(6),
                    (int) row.getLong(7),
                    row.getInt(8),
                    row.getInt(9)));
    mutexes =
        database.queryByKey(
            Resources.text("schemas/report/mutexes.sql"),
            row -> new Held(row.getString(2), row.getLong(3), stacks.placeOf(row.getInt(4))));
  }

  /**
   * One side of a finding.
   *
   * @param common the size to give a site whose own varies
   * @param instances numbers the constructs of the finding, by the events that began them
   */
  Access of(int segment, int site, long common, Map<Integer, Integer> instances) {
    Side side = Objects.requireNonNull(sides.get(List.of(segment, site)));
    List<Enclosure> around = enclosures.getOrDefault(segment, List.of());
    List<Optional<Construct.Member>> members = members(around, side.label());
    Deque<Construct> constructs = new ArrayDeque<>();
    Deque<List<Frame>> forks = new ArrayDeque<>();
    FunctionNames.Owner owner = FunctionNames.Owner.UNKNOWN;
    boolean gcc =
        stacks.of(side.stack()).stream().anyMatch(frame -> frame.symbol().contains("._omp_fn"));
    for (int index = around.size() - 1; index >= 0; index--) {
      Enclosure enclosure = around.get(index);
      List<Frame> frames = FunctionNames.readable(stacks.of(enclosure.stack()), owner);
      if (enclosure.kind().equals(Construct.TASK) && isForkOf(Frame.placeOf(frames), constructs)) {
        frames = List.of();
      }
      Construct construct =
          new Construct(
              gcc && lacksPlugin && enclosure.kind().equals(DYNAMIC)
                  ? Construct.LOOP_OR_SECTIONS
                  : nameOf(enclosure.kind()),
              instances.computeIfAbsent(enclosure.event(), unused -> instances.size() + 1),
              gcc ? placeInGccCode(enclosure, frames, constructs) : Frame.placeOf(frames),
              members.get(index));
      constructs.push(construct);
      if (construct.forks() && !construct.name().equals("simd")) {
        owner = owner.forking(construct.name(), construct.place());
        if (!forks.contains(frames)) {
          forks.push(frames);
        }
      }
    }
    List<Frame> stack = new ArrayList<>(FunctionNames.readable(stacks.of(side.stack()), owner));
    Frame place = Frame.placeOf(stack);
    forks.forEach(stack::addAll);
    return new Access(
        side.kind(),
        side.size() == 0 ? common : side.size(),
        side.thread(),
        place,
        stack,
        new Access.Context(
            pair(side.label()).text(),
            List.copyOf(constructs),
            mutexes.getOrDefault(segment, List.of()).stream()
                .map(held -> named(held, segment, stack, constructs))
                .toList()));
  }

  /**
   * gcc starts a combined {@code parallel for} with one call, which the other threads do not make.
   */
  private static Frame placeInGccCode(
      Enclosure enclosure, List<Frame> frames, Deque<Construct> outer) {
    boolean work = enclosure.kind().startsWith("loop") || enclosure.kind().equals("sections");
    return work && frames.isEmpty() && !outer.isEmpty() && outer.peek().member().isPresent()
        ? outer.peek().place()
        : Frame.placeOf(frames);
  }

  /**
   * In gcc's code, libomp gives the place of the fork for the first thing that a task does within a
   * region's last barrier. The true place is not known then.
   */
  private static boolean isForkOf(Frame place, Deque<Construct> around) {
    return place.pc() != 0
        && around.stream()
            .anyMatch(each -> each.member().isPresent() && each.place().pc() == place.pc());
  }

  private Access.Mutex named(Held held, int segment, List<Frame> stack, Deque<Construct> around) {
    Memory lock =
        memory.at(
            held.address(),
            1,
            Viewpoint.of(segment, segment, stack, List.of(held.place()), sources));
    // The name of a whole array or block would be that of all the locks in it.
    boolean exact =
        !lock.detail().element().isEmpty()
            || (lock.offset() == 0
                && !lock.kind().equals("heap")
                && (lock.size() <= Long.BYTES || !held.kind().matches("(test_)?(nest_)?lock")));
    return new Access.Mutex(
        held.kind(),
        exact ? lock.spelling() : "",
        isForkOf(held.place(), around) ? Frame.NOWHERE : held.place());
  }

  /** Each team around a segment has added one pair to its label. */
  private List<Optional<Construct.Member>> members(List<Enclosure> around, int label) {
    List<Optional<Construct.Member>> members = new ArrayList<>();
    Pair pair = pair(label);
    for (Enclosure each : around) {
      if (each.teamSize() == 0) {
        members.add(Optional.empty());
      } else {
        members.add(
            Optional.of(
                new Construct.Member(
                    each.member(),
                    each.teamSize(),
                    pair.text(),
                    pair.interval(),
                    each.barriers() > pair.interval())));
        pair = pair(pair.parent());
      }
    }
    return members;
  }

  private Pair pair(int label) {
    return labels.getOrDefault(label, NO_PAIR);
  }

  private static String nameOf(String kind) {
    return switch (kind) {
      case "single_executor" -> "single";
      case "loop_other" -> "loop";
      default -> kind.startsWith("loop_") ? kind.substring("loop_".length()) + " loop" : kind;
    };
  }
}
