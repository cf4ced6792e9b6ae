package offspan.trace.eventlog;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import offspan.base.text.Spelling;

/** A set of OMPT flags, which a log writes as a number or as a list of their names. */
record Flags(String prefix, Map<String, Long> bits) {
  static final long INITIAL_TASK = 0x1;
  static final long EXPLICIT_TASK = 0x4;
  static final long LEAGUE = 0x4000_0000;

  static final Flags TASK =
      new Flags(
          "ompt_task_",
          Map.of(
              "initial", INITIAL_TASK,
              "implicit", 0x2L,
              "explicit", EXPLICIT_TASK,
              "target", 0x8L,
              "taskwait", 0x10L,
              "undeferred", 0x0800_0000L,
              "untied", 0x1000_0000L,
              "final", 0x2000_0000L,
              "mergeable", 0x4000_0000L,
              "merged", 0x8000_0000L));

  static final Flags PARALLEL =
      new Flags(
          "ompt_parallel_",
          Map.of(
              "invoker_program", 0x1L,
              "invoker_runtime", 0x2L,
              "league", LEAGUE,
              "team", 0x8000_0000L));

  private static final long ALL_BITS = 0xffff_ffffL;

  /** The value of the field "flags". OMPT passes it as a signed int, so it may be negative. */
  long readOr(Fields fields, long absent) {
    if (!fields.has("flags")) {
      return absent;
    }
    if (!(fields.value("flags") instanceof List<?> names)) {
      return fields.number("flags", Integer.MIN_VALUE, ALL_BITS) & ALL_BITS;
    }
    long flags = 0;
    for (Object name : names) {
      String word = name instanceof String text ? Enumeration.withoutPrefix(text, prefix) : "";
      Long bit = bits.get(word);
      if (bit == null) {
        String advice = Spelling.advice(word, new TreeMap<>(bits).keySet());
        throw fields.error("unknown flag " + Fields.show(name) + "; " + advice);
      }
      flags |= bit;
    }
    return flags;
  }
}
