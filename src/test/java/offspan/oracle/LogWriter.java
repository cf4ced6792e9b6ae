package offspan.oracle;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import offspan.oracle.Statement.Access;
import offspan.oracle.Statement.Order;

/** Spells the lines of an event log. */
final class LogWriter {
  private static final int LOCKS = 10;

  private final StringBuilder text =
      new StringBuilder("{\"format\":\"offspan-event-log\",\"version\":3}\n");

  private final Map<Integer, Integer> events = new HashMap<>();
  private final Map<Integer, Integer> segments = new HashMap<>();
  private int firstLock = -LOCKS;

  /** The locks that are named from now on are others than before. */
  void renameLocks() {
    firstLock += LOCKS;
  }

  void access(int thread, Access access, long address, int count) {
    String fields = "'address':'0x%x','size':%s,'stride':%s,'count':%s,%s";
    note(
        thread,
        access.kind().word(),
        fields.formatted(address, access.size(), access.stride(), count, siteOf(access)));
  }

  void update(int thread, Access access) {
    String fields = "'address':'0x%x','size':%s,'role':'update',%s";
    note(thread, "write", fields.formatted(access.address(), access.size(), siteOf(access)));
  }

  /** One side of a meeting, with these fields beside those of its access. */
  String side(Access access, String fields) {
    return "{'kind':'%s',%s,%s}".formatted(access.kind().word(), siteOf(access), fields);
  }

  /** Takes the fields of the loop, and each {@link #side}. */
  void meeting(int thread, String loop, long address, String first, String second) {
    note(
        thread,
        "meeting",
        "'address':'0x%x','size':1,'loop':{%s},'first':%s,'second':%s"
            .formatted(address, loop, first, second));
  }

  void boundary(int thread, String endpoint) {
    line(thread, "iteration_boundary", "'endpoint':'%s'".formatted(endpoint));
  }

  void boundary(int thread, int ended, int begun, int chunk) {
    line(
        thread,
        "iteration_boundary",
        "'ended':%s,'begun':%s,'chunk':%s".formatted(ended, begun, chunk));
  }

  void threadNumber(int thread) {
    line(thread, "thread_number", "'comment':''");
  }

  /** Where in the log the open segment of a thread began. */
  int segment(int thread) {
    return segments.getOrDefault(thread, 0);
  }

  /** How many events a thread has logged. */
  int events(int thread) {
    return events.getOrDefault(thread, 0);
  }

  void atomicLoad(int thread, long address, Order order) {
    line(thread, "atomic_load", "'address':'0x%x','order':'%s'".formatted(address, word(order)));
  }

  void atomicStore(int thread, long address, Order order, boolean update) {
    String fields = "'address':'0x%x','order':'%s','update':%s";
    line(thread, "atomic_store", fields.formatted(address, word(order), update ? 1 : 0));
  }

  void flush(int thread, Order order) {
    line(thread, "flush", "'order':'%s'".formatted(word(order)));
  }

  void mutex(int thread, String event, int lock) {
    line(thread, event, "'kind':'lock','wait_id':" + (firstLock + lock));
  }

  void readLock(int thread, int lock) {
    line(thread, "mutex_acquired", "'kind':'lock','read_only':1,'wait_id':" + (firstLock + lock));
  }

  /** The event is about the thread {@code started}. */
  void ownThread(int thread, String event, int started) {
    line(thread, event, "'id':" + started);
  }

  /** As in libomp, all loops of a team name the same mutex. */
  void ordered(int thread, String event, int region) {
    line(thread, event, "'kind':'ordered','wait_id':'team %s'".formatted(region));
  }

  void region(int thread, String event, int region) {
    line(thread, event, "'parallel_data':" + region);
  }

  void beginTask(int thread, int region, int index, int size) {
    String fields = "'endpoint':'begin','parallel_data':%s,'index':%s,'actual_parallelism':%s";
    line(thread, "implicit_task", fields.formatted(region, index, size));
  }

  void endTask(int thread) {
    line(thread, "implicit_task", "'endpoint':'end'");
  }

  void sync(int thread, String kind, String endpoint) {
    line(thread, "sync_region", "'kind':'%s','endpoint':'%s'".formatted(kind, endpoint));
  }

  void work(int thread, String type, String endpoint) {
    line(thread, "work", "'work_type':'%s','endpoint':'%s'".formatted(type, endpoint));
  }

  void section(int thread, int number) {
    line(thread, "dispatch", "'kind':'section','instance':" + number);
  }

  void chunk(int thread, int start) {
    String fields = "'kind':'ws_loop_chunk','instance':{'start':%s,'iterations':1}";
    line(thread, "dispatch", fields.formatted(start));
  }

  void doacross(int thread, String type, int iteration) {
    line(thread, "dependences", "'deps':[%s]".formatted(dependence(type, iteration)));
  }

  void create(int thread, int task, List<String> flags, List<Dependence> dependences) {
    String names = String.join("','", flags);
    line(thread, "task_create", "'new_task_data':%s,'flags':['%s']".formatted(task, names));
    if (!dependences.isEmpty()) {
      String items =
          dependences.stream()
              .map(each -> dependence(word(each.type()), each.variable()))
              .collect(joining(","));
      line(thread, "dependences", "'task_data':%s,'deps':[%s]".formatted(task, items));
    }
  }

  void schedule(int thread, int prior, String status, int next) {
    String fields = "'prior_task_data':%s,'prior_task_status':'%s','next_task_data':%s";
    line(thread, "task_schedule", fields.formatted(prior, status, next));
  }

  String text() {
    return text.toString();
  }

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static String dependence(String type, int variable) {
    return "{'variable':%s,'dependence_type':'%s'}".formatted(variable, type);
  }

  private static String siteOf(Access access) {
    return "'file':'random.c','line':%s,'thread_independent':%s"
        .formatted(access.line(), access.independent() ? 1 : 0);
  }

  private void line(int thread, String event, String fields) {
    events.merge(thread, 1, Integer::sum);
    segments.put(thread, text.length());
    note(thread, event, fields);
  }

  /** A line that is no event. */
  private void note(int thread, String event, String fields) {
    String line = "{'thread':%s,'event':'%s',%s}\n".formatted(thread, event, fields);
    text.append(line.replace('\'', '"'));
  }
}
