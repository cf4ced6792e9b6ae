package offspan.trace.recorded;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.IntFunction;
import offspan.trace.Footprint;
import offspan.trace.Meeting;

/** Decodes the record of a meeting, which {@code iterations/meetings.c} writes. */
final class MeetingRecord {
  /** The bits above those of a loop's construct are its clauses. */
  private static final int CONSTRUCT_BITS = 2;

  private final Blocks in;
  private final IntFunction<LoggedSite> sites;

  /** {@code sites} finds a site by its slot. */
  MeetingRecord(Blocks in, IntFunction<LoggedSite> sites) {
    this.in = in;
    this.sites = sites;
  }

  Meeting read() {
    Meeting.Direction direction = oneOf(Meeting.Direction.values(), in.nextByte());
    long address = natural();
    long length = natural();
    if (length == 0 || address >= Footprint.ADDRESS_LIMIT - length) {
      throw impossible();
    }
    return new Meeting(side(), side(), address, length, direction);
  }

  private Meeting.Side side() {
    LoggedSite site = sites.apply((int) in.nextVarint());
    if (!site.isAccess()) {
      throw impossible();
    }
    long iteration = natural();
    long eventsAgo = natural();
    long eventsInIteration = natural();
    return new Meeting.Side(site.number(), loop(), iteration, eventsAgo, eventsInIteration);
  }

  private Meeting.Loop loop() {
    long id = in.nextVarint();
    int stack = sites.apply((int) in.nextVarint()).stack();
    long eventsAgo = natural();
    long bits = in.nextVarint();
    Meeting.Construct construct =
        oneOf(Meeting.Construct.values(), bits & (1 << CONSTRUCT_BITS) - 1);
    Set<Meeting.Clause> clauses = EnumSet.noneOf(Meeting.Clause.class);
    for (long rest = bits >>> CONSTRUCT_BITS; rest != 0; rest &= rest - 1) {
      clauses.add(oneOf(Meeting.Clause.values(), Long.numberOfTrailingZeros(rest)));
    }
    Meeting.Schedule schedule = oneOf(Meeting.Schedule.values(), in.nextVarint());
    return new Meeting.Loop(
        id,
        stack,
        eventsAgo,
        new Meeting.Directive(construct, schedule, natural(), natural(), natural(), clauses));
  }

  /** No loop gets as far as 2^63, so a larger bound says no more than that one. */
  private long natural() {
    long number = in.nextVarint();
    return number < 0 ? Long.MAX_VALUE : number;
  }

  private <T> T oneOf(T[] values, long number) {
    if (number < 0 || number >= values.length) {
      throw impossible();
    }
    return values[(int) number];
  }

  private RuntimeException impossible() {
    return in.damage("a meeting of two iterations is impossible");
  }
}
