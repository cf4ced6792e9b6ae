package offspan.trace;

/** One recorded run of one process, in some format. */
public interface Trace {
  /** The format's name, for people: "SWORD log". */
  String format();

  /**
   * Feeds the whole run to {@code sink}, in bounded memory, and enters into {@code code} the sites,
   * stacks and source lines that it refers to. Damage after which part of the run can still be
   * trusted becomes a warning; any other fault is an {@link offspan.base.OffspanException}.
   */
  void read(Code code, TraceSink sink);
}
