package offspan.trace.eventlog;

import static offspan.trace.Footprint.ADDRESS_LIMIT;

import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import offspan.trace.AccessKind;
import offspan.trace.Code;
import offspan.trace.Meeting;

/** Decodes a line that says where two iterations met. */
final class MeetingDecoder {
  private final Code code;
  private final Places places;

  MeetingDecoder(Code code, Places places) {
    this.code = code;
    this.places = places;
  }

  Meeting decode(Fields line) {
    long address = line.number("address", 0, ADDRESS_LIMIT - 1);
    int size = (int) line.number("size", 1, Integer.MAX_VALUE);
    PendingAccesses.requireInRange(line, address, size, 0, 1);
    Meeting meeting =
        new Meeting(
            side(line, "first", "events_after", size),
            side(line, "second", "events_before", size),
            address,
            size,
            Meeting.Direction.valueOf(
                upper(Enumeration.DIRECTION.readOr(line, "direction", "unknown"))));
    line.rejectUnread();
    return meeting;
  }

  private Meeting.Side side(Fields line, String name, String eventsInIteration, int size) {
    Fields access = line.object(name);
    int stack = places.stackOf(access);
    Code.Site site =
        new Code.Site(
            stack == Code.NO_STACK ? places.lineOfLog(line.lineNumber()) : stack,
            AccessKind.valueOf(upper(Enumeration.ACCESS.read(access, "kind"))),
            size,
            Code.Role.PLAIN,
            access.numberOr("thread_independent", 0, 1, 0) == 1);
    long eventsAgo = natural(access, "events_ago");
    Meeting.Side side =
        new Meeting.Side(
            code.site(site),
            loop((access.has("loop") ? access : line).object("loop"), eventsAgo),
            access.number("iteration", 0, Long.MAX_VALUE),
            eventsAgo,
            natural(access, eventsInIteration));
    access.rejectUnread();
    return side;
  }

  /** Unless it says otherwise, a loop began with the segment of its access. */
  private Meeting.Loop loop(Fields loop, long accessAgo) {
    Meeting.Construct construct =
        Meeting.Construct.valueOf(upper(Enumeration.LOOP.readOr(loop, "construct", "for")));
    boolean hasSchedule =
        construct == Meeting.Construct.FOR || construct == Meeting.Construct.DISTRIBUTE;
    String schedule =
        Enumeration.SCHEDULE.readOr(loop, "schedule", hasSchedule ? "static" : "none");
    long lanes = construct == Meeting.Construct.SIMD ? Integer.MAX_VALUE : 1;
    Meeting.Loop decoded =
        new Meeting.Loop(
            loop.word("id"),
            places.stackOf(loop),
            loop.numberOr("events_ago", 0, Long.MAX_VALUE, accessAgo),
            new Meeting.Directive(
                construct,
                Meeting.Schedule.valueOf(upper(schedule)),
                natural(loop, "chunk"),
                natural(loop, "iterations"),
                loop.numberOr("lanes", 1, Integer.MAX_VALUE, lanes),
                clausesOf(loop)));
    loop.rejectUnread();
    return decoded;
  }

  private static Set<Meeting.Clause> clausesOf(Fields loop) {
    return Stream.of(Meeting.Clause.values())
        .filter(each -> loop.numberOr(each.name().toLowerCase(Locale.ROOT), 0, 1, 0) == 1)
        .collect(Collectors.toSet());
  }

  private static long natural(Fields fields, String name) {
    return fields.numberOr(name, 0, Long.MAX_VALUE, 0);
  }

  private static String upper(String word) {
    return word.toUpperCase(Locale.ROOT);
  }
}
