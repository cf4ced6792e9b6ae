package offspan.trace.sword;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import offspan.trace.sword.Line.Scope;

/** One execution of a parallel construct, or at level 0 the serial code of an initial thread. */
final class Region {
  /** An id holds the forking thread above this many bits, and its count of forks below. */
  private static final int COUNT_BITS = 48;

  final long id;
  final long parentId;
  final int level;

  /** The first line that names the region, for messages. */
  final Line named;

  /** The sites in those of its ranges that lie wholly inside the region. */
  final BitSet sites = new BitSet(0);

  /** Whether the same thread's previous fork may have been a region of one thread. */
  boolean mayFollowSolo;

  private final Map<ThreadLog, Member> members = new LinkedHashMap<>(4);

  Region(Scope scope, Line named) {
    this.id = scope.region();
    this.parentId = scope.parent();
    this.level = scope.level();
    this.named = named;
  }

  /** SWORD's name for the forking thread, which is not the number of its files. */
  long forker() {
    return id >>> COUNT_BITS;
  }

  boolean isFirstFork() {
    return id - (forker() << COUNT_BITS) <= 1;
  }

  boolean isSolo() {
    return level == 1 ? named.teamSize == 1 : members.size() == 1;
  }

  Member join(ThreadLog thread) {
    return members.computeIfAbsent(thread, unused -> new Member(this, thread));
  }

  boolean includes(ThreadLog thread) {
    return members.containsKey(thread);
  }

  Collection<Member> members() {
    return members.values();
  }

  /** The primary thread, then the workers: by OpenMP thread number where the log has it. */
  List<Member> team() {
    List<Member> team = new ArrayList<>(members.values());
    team.sort(
        Comparator.comparing((Member member) -> member.host == null)
            .thenComparingInt(member -> member.opening == null ? 0 : member.opening.rank));
    return team;
  }

  Optional<Member> findPrimary() {
    return members.values().stream().filter(member -> member.host != null).findFirst();
  }

  Member primary() {
    return findPrimary().orElseThrow();
  }

  /** The nearest region around this one that has several threads, or else the serial code. */
  Optional<Region> enclosing() {
    return findPrimary().map(primary -> primary.host).map(host -> host.task().region);
  }

  @Override
  public String toString() {
    return "region " + Long.toUnsignedString(id);
  }
}
