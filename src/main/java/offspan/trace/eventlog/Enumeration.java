package offspan.trace.eventlog;

import java.util.List;
import offspan.base.text.Spelling;

/**
 * The enumerations of omp-tools.h, and our own. A log may write an enumerator with or without its
 * prefix.
 */
@SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
enum Enumeration {
  ENDPOINT("ompt_scope_", "begin end beginend"),
  THREAD("ompt_thread_", "initial worker other unknown"),
  SYNC_REGION(
      "ompt_sync_region_",
      "barrier barrier_implicit barrier_explicit barrier_implementation barrier_implicit_workshare"
          + " barrier_implicit_parallel barrier_teams taskwait taskgroup reduction"),
  MUTEX("ompt_mutex_", "lock test_lock nest_lock test_nest_lock critical atomic ordered pthread"),
  WORK(
      "ompt_work_",
      "loop loop_static loop_dynamic loop_guided loop_other sections single_executor single_other"
          + " workshare distribute taskloop scope"),
  DISPATCH("ompt_dispatch_", "iteration section ws_loop_chunk taskloop_chunk distribute_chunk"),
  TASK_STATUS(
      "ompt_task_",
      "complete yield cancel detach early_fulfill late_fulfill switch taskwait_complete"),
  ORDER("memory_order_", "relaxed consume acquire release acq_rel seq_cst"),
  MEMORY("", "heap stack tls task runtime"),
  ROLE("", "plain update reread"),
  ACCESS("", "read write atomic_read atomic_write free"),
  KNOWLEDGE("", "own_value"),
  LOOP("", "for distribute taskloop simd"),
  SCHEDULE("", "none static dynamic guided auto runtime strict"),
  DIRECTION("", "unknown forward backward"),
  DEPENDENCE(
      "ompt_dependence_type_",
      "in out inout mutexinoutset inoutset source sink out_all_memory inout_all_memory");

  private final String prefix;
  private final List<String> words;

  Enumeration(String prefix, String words) {
    this.prefix = prefix;
    this.words = List.of(words.split(" ", -1));
  }

  /** The enumerator in this field, without its prefix. */
  String read(Fields fields, String name) {
    String typed = fields.text(name);
    String word = withoutPrefix(typed, prefix);
    if (!words.contains(word)) {
      throw fields.error(
          "unknown " + name + " " + Fields.show(typed) + "; " + Spelling.advice(word, words));
    }
    return word;
  }

  String readOr(Fields fields, String name, String absent) {
    return fields.has(name) ? read(fields, name) : absent;
  }

  List<String> words() {
    return words;
  }

  /** A few enumerators, such as ompt_taskwait_complete, have only the common prefix. */
  static String withoutPrefix(String word, String prefix) {
    String present = word.startsWith(prefix) ? prefix : "ompt_";
    return word.startsWith(present) ? word.substring(present.length()) : word;
  }
}
