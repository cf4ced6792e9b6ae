package offspan.oracle;

import offspan.oracle.Statement.Access;

/** Spells the lines of an event log. */
final class LogWriter {
  private final StringBuilder text =
      new StringBuilder("{\"format\":\"offspan-event-log\",\"version\":1}\n");

  void access(int thread, Access access, long address, int count) {
    String fields = "'address':'0x%x','size':%s,'stride':%s,'count':%s,'file':'random.c','line':%s";
    line(
        thread,
        access.kind().word(),
        fields.formatted(address, access.size(), access.stride(), count, access.line()));
  }

  void mutex(int thread, String event, int lock) {
    line(thread, event, "'kind':'lock','wait_id':" + lock);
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

  void barrier(int thread, String kind, String endpoint) {
    line(thread, "sync_region", "'kind':'%s','endpoint':'%s'".formatted(kind, endpoint));
  }

  String text() {
    return text.toString();
  }

  private void line(int thread, String event, String fields) {
    String line = "{'thread':%s,'event':'%s',%s}\n".formatted(thread, event, fields);
    text.append(line.replace('\'', '"'));
  }
}
