package offspan.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Writes the event log of many tasks on one cell. Neither shape has a race.
 *
 * <ul>
 *   <li>{@code chain}: each task updates the cell, under {@code depend(inout)}.
 *   <li>{@code readers}: each task reads the cell, which their creator writes before them and again
 *       after a taskwait.
 * </ul>
 */
public final class TaskLogs {
  private static final int THREADS = 4;

  /** Tasks are created this many at a time, and then run by the threads in turn. */
  private static final int QUEUE = 256;

  private final Writer out;
  private final boolean chain;

  private TaskLogs(Writer out, boolean chain) {
    this.out = out;
    this.chain = chain;
  }

  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 3 || !arguments[0].matches("chain|readers")) {
      throw new IllegalArgumentException("usage: TaskLogs chain|readers TASKS FILE");
    }
    int tasks = Integer.parseInt(arguments[1]);
    try (Writer out = Files.newBufferedWriter(Path.of(arguments[2]))) {
      new TaskLogs(out, arguments[0].equals("chain")).region(tasks);
    }
  }

  private void region(int tasks) throws IOException {
    out.write("{\"format\":\"offspan-event-log\",\"version\":1}\n");
    line(0, "parallel_begin", "'parallel_data':1");
    for (int thread = 0; thread < THREADS; thread++) {
      String member = "'parallel_data':1,'index':" + thread + ",'actual_parallelism':" + THREADS;
      line(thread, "implicit_task", "'endpoint':'begin'," + member);
    }
    for (int thread = 1; thread < THREADS; thread++) {
      sync(thread, "barrier_implicit_parallel", "begin");
    }
    access(0, "write", 1);
    for (int first = 1; first <= tasks; first += QUEUE) {
      createAndRun(first, Math.min(tasks, first + QUEUE - 1));
    }
    sync(0, "taskwait", "begin");
    sync(0, "taskwait", "end");
    access(0, "write", 4);
    sync(0, "barrier_implicit_parallel", "begin");
    for (int thread = 0; thread < THREADS; thread++) {
      sync(thread, "barrier_implicit_parallel", "end");
      line(thread, "implicit_task", "'endpoint':'end'");
    }
    line(0, "parallel_end", "'parallel_data':1");
  }

  private void createAndRun(int first, int last) throws IOException {
    for (int task = first; task <= last; task++) {
      line(0, "task_create", "'new_task_data':" + task);
      if (chain) {
        String clause = "'deps':[{'variable':'0x1000','dependence_type':'inout'}]";
        line(0, "dependences", "'task_data':" + task + "," + clause);
      }
    }
    for (int task = first; task <= last; task++) {
      int thread = task % THREADS;
      line(thread, "task_schedule", "'prior_task_status':'switch','next_task_data':" + task);
      access(thread, "read", 2);
      if (chain) {
        access(thread, "write", 3);
      }
      line(thread, "task_schedule", "'prior_task_status':'complete','prior_task_data':" + task);
    }
  }

  private void sync(int thread, String kind, String endpoint) throws IOException {
    line(thread, "sync_region", "'kind':'" + kind + "','endpoint':'" + endpoint + "'");
  }

  private void access(int thread, String kind, int line) throws IOException {
    line(thread, kind, "'address':'0x1000','size':8,'file':'tasks.c','line':" + line);
  }

  private void line(int thread, String event, String fields) throws IOException {
    String line = "{'thread':" + thread + ",'event':'" + event + "'," + fields + "}\n";
    out.write(line.replace('\'', '"'));
  }
}
