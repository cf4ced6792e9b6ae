package offspan.trace.eventlog;

import static offspan.trace.Footprint.ADDRESS_LIMIT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import offspan.trace.Callback;
import offspan.trace.Endpoint;
import offspan.trace.Event;
import offspan.trace.EventType;

/** Maps the arguments of OMPT's callbacks to the operands that {@link Callback} documents. */
final class EventDecoder {
  private static final Pattern NAME = Pattern.compile("[^-+.\\d\\s].*", Pattern.DOTALL);

  /** Names are numbered from here, above every address. */
  private static final long FIRST_NAME = ADDRESS_LIMIT;

  private static final long LAST_NAME = FIRST_NAME + Integer.MAX_VALUE;

  private record Operands(
      String kind, Endpoint endpoint, long id, long related, long value, long size) {
    static Operands of(String kind, Endpoint endpoint, long id) {
      return new Operands(kind, endpoint, id, 0, 0, 0);
    }

    static Operands of(String kind, long id) {
      return of(kind, Endpoint.NONE, id);
    }
  }

  private final Map<EventType, EventType> types = new HashMap<>();
  private final Map<String, Long> names = new HashMap<>();
  private final Set<Long> openRegions = new HashSet<>();

  /** The events of one line: exactly one, except that each dependence is an event. */
  List<Event> decode(Fields line, Callback callback, String name, int thread, int stack) {
    // The thread's history says which task and region it is in, so these are only redundant.
    line.ignore("thread_data", "parallel_data", "task_data");
    line.ignore("encountering_task_data", "encountering_task_frame");
    List<Event> events = new ArrayList<>(1);
    for (Operands each : operands(callback, line)) {
      EventType type =
          types.computeIfAbsent(
              new EventType(callback, name, each.kind(), each.endpoint()), same -> same);
      events.add(
          new Event(thread, type, each.id(), each.related(), each.value(), each.size(), stack));
    }
    return events;
  }

  private List<Operands> operands(Callback callback, Fields line) {
    return switch (callback) {
      case THREAD_BEGIN ->
          List.of(Operands.of(Enumeration.THREAD.readOr(line, "thread_type", "unknown"), 0));
      case THREAD_END, CONTINUE -> List.of(Operands.of("", 0));
      case THREAD_NUMBER -> List.of(Operands.of(Enumeration.KNOWLEDGE.readOr(line, "kind", ""), 0));
      case FLUSH -> List.of(Operands.of(Enumeration.ORDER.readOr(line, "order", "seq_cst"), 0));
      case ATOMIC_LOAD -> List.of(atomic(line, 0));
      case ATOMIC_STORE -> List.of(atomic(line, line.numberOr("update", 0, 1, 0)));
      case PARALLEL_BEGIN -> List.of(parallelBegin(line));
      case PARALLEL_END -> List.of(parallelEnd(line));
      case IMPLICIT_TASK -> List.of(implicitTask(line));
      case SYNC_REGION -> List.of(syncRegion(line));
      case MUTEX_ACQUIRE, MUTEX_ACQUIRED ->
          List.of(mutex(line, line.numberOr("read_only", 0, 1, 0)));
      case MUTEX_RELEASED, LOCK_INIT, LOCK_DESTROY -> List.of(mutex(line, 0));
      case THREAD_CREATE, THREAD_START, THREAD_JOIN ->
          List.of(Operands.of("", idOrName(line, "id")));
      case NEST_LOCK -> List.of(Operands.of("", endpoint(line), idOrName(line, "wait_id")));
      case WORK -> List.of(work(line));
      case DISPATCH -> List.of(dispatch(line));
      case MASKED, UNCERTAIN_FORK -> List.of(Operands.of("", endpoint(line), 0));
      case REDUCTION -> List.of(reduction(line));
      case TASK_CREATE -> List.of(taskCreate(line));
      case TASK_SCHEDULE -> List.of(taskSchedule(line));
      case DEPENDENCES -> dependences(line);
      case ALLOCATE -> List.of(allocate(line));
      case DEALLOCATE -> List.of(Operands.of("", address(line)));
      case ITERATION_BOUNDARY -> List.of(iterationBoundary(line));
      case MARK, STACK_FRAME, POINTER, SKIPPED, OTHER -> List.of(other(line));
    };
  }

  private Operands parallelBegin(Fields line) {
    long region = id(line, "parallel_data");
    openRegions.add(region);
    boolean league = (Flags.PARALLEL.readOr(line, 0) & Flags.LEAGUE) != 0;
    long requested = line.numberOr("requested_parallelism", 0, Integer.MAX_VALUE, 0);
    return new Operands(league ? "league" : "team", Endpoint.NONE, region, 0, 0, requested);
  }

  private Operands parallelEnd(Fields line) {
    line.ignore("flags");
    long region = id(line, "parallel_data");
    openRegions.remove(region);
    return Operands.of("", region);
  }

  private Operands implicitTask(Fields line) {
    Endpoint endpoint = endpoint(line);
    long task = line.wordOr("task_data", 0);
    boolean initial = (Flags.TASK.readOr(line, 0) & Flags.INITIAL_TASK) != 0;
    line.ignore("actual_parallelism", "index");
    if (!endpoint.begins()) {
      return Operands.of("", endpoint, task);
    }
    // The teams of a league are flagged initial too, but belong to a region that began.
    if (initial && !openRegions.contains(line.wordOr("parallel_data", 0))) {
      return new Operands("", endpoint, task, 0, 0, 1);
    }
    long region = id(line, "parallel_data");
    long size = line.number("actual_parallelism", 1, Integer.MAX_VALUE);
    return new Operands("", endpoint, task, region, line.number("index", 0, size - 1), size);
  }

  private static Operands syncRegion(Fields line) {
    String kind = Enumeration.SYNC_REGION.read(line, "kind");
    return Operands.of(kind, line.has("endpoint") ? endpoint(line) : Endpoint.BEGINEND, 0);
  }

  private Operands mutex(Fields line, long readOnly) {
    line.ignore("hint", "impl");
    String kind = Enumeration.MUTEX.read(line, "kind");
    return new Operands(kind, Endpoint.NONE, idOrName(line, "wait_id"), 0, readOnly, 0);
  }

  private static Operands work(Fields line) {
    String kind = Enumeration.WORK.read(line, "work_type");
    return new Operands(kind, endpoint(line), 0, 0, 0, line.wordOr("count", 0));
  }

  private static Operands dispatch(Fields line) {
    String kind = Enumeration.DISPATCH.read(line, "kind");
    if (!kind.endsWith("_chunk")) {
      return new Operands(kind, Endpoint.NONE, 0, 0, line.wordOr("instance", 0), 1);
    }
    if (!(line.value("instance") instanceof Fields chunk)) {
      throw line.badValue("instance", "an object with \"start\" and \"iterations\"");
    }
    long start = chunk.word("start");
    long iterations = chunk.number("iterations", 0, Long.MAX_VALUE);
    chunk.rejectUnread();
    return new Operands(kind, Endpoint.NONE, 0, 0, start, iterations);
  }

  private static Operands iterationBoundary(Fields line) {
    if (line.has("endpoint")) {
      return Operands.of("", endpoint(line), 0);
    }
    long ended = line.number("ended", 0, Long.MAX_VALUE);
    long begun = line.number("begun", 0, Long.MAX_VALUE);
    return new Operands(
        "", Endpoint.NONE, 0, ended, begun, line.numberOr("chunk", 0, Long.MAX_VALUE, 0));
  }

  /** OMPT gives this callback the arguments of sync_region, with a kind that never varies. */
  private static Operands reduction(Fields line) {
    if (!Enumeration.SYNC_REGION.readOr(line, "kind", "reduction").equals("reduction")) {
      throw line.badValue("kind", "\"reduction\"");
    }
    return Operands.of("", endpoint(line), 0);
  }

  private static Operands taskCreate(Fields line) {
    line.ignore("has_dependences");
    long flags = Flags.TASK.readOr(line, Flags.EXPLICIT_TASK);
    return new Operands("", Endpoint.NONE, id(line, "new_task_data"), 0, flags, 0);
  }

  private static Operands taskSchedule(Fields line) {
    String status = Enumeration.TASK_STATUS.read(line, "prior_task_status");
    long prior = line.wordOr("prior_task_data", 0);
    return new Operands(status, Endpoint.NONE, prior, line.wordOr("next_task_data", 0), 0, 0);
  }

  private List<Operands> dependences(Fields line) {
    List<Operands> dependences = new ArrayList<>();
    for (Fields each : line.objects("deps")) {
      String type = Enumeration.DEPENDENCE.read(each, "dependence_type");
      boolean doacross = type.equals("source") || type.equals("sink");
      long task = doacross ? line.wordOr("task_data", 0) : id(line, "task_data");
      boolean needsNone = type.endsWith("_all_memory") && !each.has("variable");
      long variable = needsNone ? 0 : idOrName(each, "variable");
      each.rejectUnread();
      dependences.add(new Operands(type, Endpoint.NONE, task, 0, variable, 0));
    }
    if (line.wordOr("ndeps", dependences.size()) != dependences.size()) {
      throw line.badValue("ndeps", "the length of \"deps\", " + dependences.size());
    }
    return dependences;
  }

  private static Operands allocate(Fields line) {
    long address = address(line);
    long size = line.number("size", 1, Long.MAX_VALUE);
    PendingAccesses.requireInRange(line, address, size, 0, 1);
    String kind = Enumeration.MEMORY.readOr(line, "kind", "heap");
    return new Operands(kind, Endpoint.NONE, address, 0, 0, size);
  }

  private static Operands atomic(Fields line, long update) {
    return new Operands(
        Enumeration.ORDER.read(line, "order"), Endpoint.NONE, address(line), 0, update, 0);
  }

  private Operands other(Fields line) {
    return new Operands(
        line.textOr("kind", ""),
        line.has("endpoint") ? endpoint(line) : Endpoint.NONE,
        line.has("id") ? idOrName(line, "id") : 0,
        line.has("related") ? idOrName(line, "related") : 0,
        line.wordOr("value", 0),
        line.wordOr("size", 0));
  }

  private static Endpoint endpoint(Fields line) {
    return Endpoint.valueOf(Enumeration.ENDPOINT.read(line, "endpoint").toUpperCase(Locale.ROOT));
  }

  private static long address(Fields line) {
    return line.number("address", 0, ADDRESS_LIMIT - 1);
  }

  private static long id(Fields line, String field) {
    long id = line.word(field);
    if (id == 0) {
      throw line.error("\"" + field + "\" is 0, which stands for none; count from 1");
    }
    return id;
  }

  private long idOrName(Fields fields, String field) {
    if (fields.value(field) instanceof String name && NAME.matcher(name).matches()) {
      return names.computeIfAbsent(name, unseen -> FIRST_NAME + names.size());
    }
    long id = fields.word(field);
    if (id >= FIRST_NAME && id <= LAST_NAME) {
      throw fields.badValue(field, "outside the 2^31 numbers from 2^62, which stand for names");
    }
    return id;
  }
}
