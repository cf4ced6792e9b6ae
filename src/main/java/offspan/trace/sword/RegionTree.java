package offspan.trace.sword;

import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import offspan.base.OffspanException;
import offspan.trace.sword.Findings.Cause;
import offspan.trace.sword.Line.Scope;

/** Rebuilds from the metafiles who ran each region, who forked it, and each task's steps. */
final class RegionTree {
  private final List<ThreadLog> threads;
  private final Findings findings;
  private final Map<Long, Region> regions = new LinkedHashMap<>();
  private final Map<Long, Member> initialTasks = new LinkedHashMap<>();
  private final Map<ThreadLog, LineNesting> nestings = new HashMap<>();
  private final BitSet ignoredSites = new BitSet();

  RegionTree(List<ThreadLog> threads, Findings findings) {
    this.threads = threads;
    this.findings = findings;
    threads.forEach(thread -> thread.lines.forEach(this::enrol));
    for (Region region : regions.values()) {
      if (region.level == 1) {
        hostOutermost(region);
      } else {
        hostNested(region);
      }
    }
    threads.forEach(thread -> thread.lines.forEach(this::addStep));
    regions.values().stream()
        .filter(region -> region.level == 1 && region.findPrimary().isEmpty())
        .sorted(Comparator.comparingLong(region -> region.id))
        .forEach(this::restorePrimary);
  }

  /** The serial code of each thread that forked a level-1 region. */
  Collection<Member> initialTasks() {
    return initialTasks.values();
  }

  /** Where to note the sites of a line: with its region, unless it began before that did. */
  BitSet sitesSeenIn(Line line) {
    Member task = memberOf(line).task();
    boolean holdsFork = task.host != null && task.region.level > 1 && line.equals(task.first);
    return line.opens() || holdsFork ? ignoredSites : task.region.sites;
  }

  private Member memberOf(Line line) {
    return regionOf(line).join(line.thread);
  }

  private Region regionOf(Line line) {
    return regions.computeIfAbsent(line.scope.region(), unused -> new Region(line.scope, line));
  }

  private void enrol(Line line) {
    Region region = regionOf(line);
    if (!line.scope.equals(region.named.scope)
        || (line.opens()
            && (region.includes(line.thread) || line.teamSize != region.named.teamSize))) {
      throw new OffspanException(
          line.place()
              + ": the line contradicts "
              + region.named.place()
              + " about "
              + region
              + "; are these files from one run?");
    }
    Member member = region.join(line.thread);
    member.lastIndex = line.index;
    if (line.opens()) {
      member.opening = line;
    }
  }

  private void hostOutermost(Region region) {
    int size = region.named.teamSize;
    int found = region.members().size();
    if (found > size) {
      throw new OffspanException(
          region.named.place()
              + ": "
              + found
              + " files name this team of "
              + size
              + "; are they from one run?");
    }
    if (found < size) {
      findings.add(
          Cause.MISSING_THREAD,
          region.named.place(),
          "the log has only " + found + " of this team's " + size + " threads, as after a crash");
    }
    region.members().stream()
        .filter(member -> member.opening != null && member.opening.rank == 0)
        .findFirst()
        .ifPresent(primary -> primary.host = initialTask(region, primary.thread));
  }

  private Member initialTask(Region forked, ThreadLog thread) {
    if (!initialTasks.isEmpty() && !initialTasks.containsKey(forked.forker())) {
      findings.add(
          Cause.SEVERAL_INITIAL_THREADS,
          forked.named.place(),
          "a second thread forks outermost regions; the log does not show how the two are"
              + " ordered, so races between their regions are outside the model");
    }
    return initialTasks.computeIfAbsent(
        forked.forker(), unused -> new Region(new Scope(0, 0, 0), forked.named).join(thread));
  }

  /** The primary's files lack the region, but its workers can still race with each other. */
  private void restorePrimary(Region region) {
    Member known = initialTasks.get(region.forker());
    ThreadLog thread = known != null ? known.thread : threads.get(0).sibling(0);
    if (region.members().stream().anyMatch(member -> member.thread.number == thread.number)) {
      unplaced(region);
      return;
    }
    Member host = initialTask(region, thread);
    region.join(thread).host = host;
    host.steps.add(new Step.Fork(region));
  }

  private void hostNested(Region region) {
    List<Member> hosts =
        region.members().stream().flatMap(member -> taskAround(member).stream()).toList();
    if (hosts.size() == 1) {
      region.join(hosts.get(0).thread).host = hosts.get(0);
    } else {
      unplaced(region);
    }
    Region before = regions.get(region.id - 1);
    region.mayFollowSolo =
        !region.isFirstFork()
            && region.id - 1 != region.parentId
            && (before == null || before.isSolo());
  }

  /** The task that the member's thread was in when it joined the region: none for a worker. */
  private Optional<Member> taskAround(Member member) {
    Region region = member.region;
    Region parent = regions.get(region.parentId);
    if (parent != null) {
      return parent.level < region.level && parent.includes(member.thread)
          ? Optional.of(parent.join(member.thread))
          : Optional.empty();
    }
    // The parent had one thread and no barrier, so it left no line. Look for one further out.
    LineNesting nesting = nestings.computeIfAbsent(member.thread, LineNesting::new);
    Line line = nesting.nextShallower(member.lastIndex);
    while (line != null
        && regionOf(line).forker() == region.forker()
        && regionOf(line).id > region.id) {
      line = nesting.nextShallower(line.index);
    }
    return Optional.ofNullable(line)
        .filter(next -> !next.opens())
        .or(() -> nesting.latestOpening(member.lastIndex).filter(opening -> opening.teamSize == 1))
        .map(this::memberOf);
  }

  private void unplaced(Region region) {
    findings.add(
        Cause.UNPLACED_REGION,
        region.named.place(),
        "the log does not show which thread forked " + region + ", so it is left out");
  }

  private void addStep(Line line) {
    Member member = memberOf(line);
    if (!line.opens()) {
      Member task = member.task();
      enter(task, line);
      task.steps.add(new Step.Range(line, task.equals(member)));
    } else if (member.host != null) {
      // What an opening line holds came before the region.
      member.host.steps.add(new Step.Range(line, false));
      if (!member.region.isSolo()) {
        member.host.steps.add(new Step.Fork(member.region));
      }
    }
  }

  /** A nested region has no opening line: its fork shows in the first line from inside it. */
  private static void enter(Member task, Line line) {
    if (task.first == null) {
      task.first = line;
      if (task.region.level > 1 && task.host != null) {
        Member host = task.host.task();
        enter(host, line);
        host.steps.add(new Step.Fork(task.region));
      }
    }
  }
}
