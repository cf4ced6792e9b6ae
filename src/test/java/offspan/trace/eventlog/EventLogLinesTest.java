package offspan.trace.eventlog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import offspan.base.OffspanException;
import offspan.base.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What each kind of line means, and that the JSON Schema agrees with the reader. */
class EventLogLinesTest {
  private static final JsonSchema SCHEMA =
      JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
          .getSchema(Resources.text("schemas/event-log.schema.json"));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'read','address':'0x10','size':4 | read by 0: 16 4 0 1
          'write','address':16,'size':4,'count':3 | write by 0: 16 12 0 1
          'atomic_read','address':'40','size':4,'stride':-8,'count':3 | atomic_read by 0: 24 4 8 3
          'atomic_write','address':8,'size':4,'stride':0,'count':9 | atomic_write by 0: 8 4 0 1
          'free','address':8,'size':4294967296 | free by 0: 8 4294967296 0 1
          'thread_begin','thread_type':'ompt_thread_worker' | thread_begin/worker/none 0 0 0 0
          'ompt_callback_thread_end','thread_data':3 | thread_end//none 0 0 0 0
          'parallel_begin','parallel_data':7,'requested_parallelism':4 | parallel_begin/team/none 7 0 0 4
          'parallel_begin','parallel_data':7,'flags':['league'] | parallel_begin/league/none 7 0 0 0
          'parallel_begin','parallel_data':7,'flags':-2147483646 | parallel_begin/team/none 7 0 0 0
          'parallel_end','parallel_data':'0xffffffffffffffff' | parallel_end//none -1 0 0 0
          'implicit_task','endpoint':'begin','parallel_data':7,'task_data':9,'index':2,'actual_parallelism':3 | implicit_task//begin 9 7 2 3
          'implicit_task','endpoint':'begin','parallel_data':7,'index':1,'flags':1 | implicit_task//begin 0 0 0 1
          'implicit_task','endpoint':'ompt_scope_end','actual_parallelism':0 | implicit_task//end 0 0 0 0
          'sync_region','kind':'ompt_sync_region_barrier_explicit' | sync_region/barrier_explicit/beginend 0 0 0 0
          'sync_region','kind':'taskgroup','endpoint':'end' | sync_region/taskgroup/end 0 0 0 0
          'mutex_acquire','kind':'lock','wait_id':5,'hint':0,'impl':1 | mutex_acquire/lock/none 5 0 0 0
          'nest_lock','endpoint':'begin','wait_id':5 | nest_lock//begin 5 0 0 0
          'work','work_type':'loop_dynamic','endpoint':'begin','count':9 | work/loop_dynamic/begin 0 0 0 9
          'dispatch','kind':'ws_loop_chunk','instance':{'start':4,'iterations':2} | dispatch/ws_loop_chunk/none 0 0 4 2
          'dispatch','kind':'iteration','instance':4 | dispatch/iteration/none 0 0 4 1
          'master','endpoint':'begin' | masked//begin 0 0 0 0
          'reduction','kind':'reduction','endpoint':'end' | reduction//end 0 0 0 0
          'flush','comment':'why' | flush/seq_cst/none 0 0 0 0
          'task_create','new_task_data':3 | task_create//none 3 0 4 0
          'task_create','new_task_data':3,'flags':['ompt_task_explicit','merged'] | task_create//none 3 0 2147483652 0
          'task_schedule','prior_task_data':3,'prior_task_status':'ompt_taskwait_complete','next_task_data':4 | task_schedule/taskwait_complete/none 3 4 0 0
          'dependences','task_data':3,'deps':[{'variable':8,'dependence_type':'in'},{'dependence_type':'out_all_memory'}] | dependences/in/none 3 0 8 0; dependences/out_all_memory/none 3 0 0 0
          'dependences','deps':[{'variable':-1,'dependence_type':'sink'}] | dependences/sink/none 0 0 -1 0
          'allocate','address':64,'size':8 | allocate/heap/none 64 0 0 8
          'deallocate','address':64 | deallocate//none 64 0 0 0
          'uncertain_fork','endpoint':'end' | uncertain_fork//end 0 0 0 0
          'signal','kind':'x','endpoint':'end','id':1,'related':2,'value':3,'size':4,'more':[] | signal/x/end 1 2 3 4
          """)
  void decodes(String rest, String expected) throws IOException {
    ReadLog log = ReadLog.of(ReadLog.write(folder, line(rest)));

    assertThat(String.join("; ", log.calls)).isEqualTo(expected);
    assertThat(log.warnings).isEmpty();
    assertThat(SCHEMA.validate(line(rest), InputFormat.JSON)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'read','adress':8,'size':4 | "address" is missing; is "adress" a misspelling
          'read','address':8,'size':4,'strides':8 | unknown field "strides"; did you mean "stride"?
          'read','address':8,'size':4,'stride':8 | "stride" needs "count"
          'read','address':8,'size':0 | "size" must be a whole number of at least 1, not 0
          'read','address':8,'size':1.5 | not 1.5
          'read','address':-8,'size':4 | not -8
          'read','address':'ff00','size':4 | not "ff00"
          'read','address':4611686018427387904,'size':4 | "address" must be
          'read','address':8,'size':4,'stack':[{'lien':3}] | did you mean "line"?
          'sync_region','kind':'barrier_explict' | did you mean "barrier_explicit"?
          'sync_region','kind':'barrier','endpont':'end' | did you mean "endpoint"?
          'mutex_acquired','kind':'spin','wait_id':1 | expected one of lock, test_lock
          'mutex_acquired','kind':'lock','wait_id':'0x1g' | not "0x1g"
          'parallel_begin','parallel_data':0 | count from 1
          'implicit_task','endpoint':'begin','parallel_data':1,'index':0 | "actual_parallelism" is missing
          'task_create','new_task_data':1,'flags':['undefered'] | did you mean "undeferred"?
          'dispatch','kind':'ws_loop_chunk','instance':3 | "start" and "iterations"
          """)
  void readerAndSchemaReject(String rest, String problem) throws IOException {
    assertRejected(line(rest), problem);
    assertThat(SCHEMA.validate(line(rest), InputFormat.JSON)).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'read','address':'0x3fffffffffffffff','size':2 | reach outside
          'read','address':8,'size':9223372036854775807 | reach outside
          'read','address':8,'size':4,'stride':-8,'count':3 | reach outside
          'read','address':8,'size':4,'stride':4294967296,'count':4294967297 | reach outside
          'read','address':8,'size':4,'size':8 | Duplicate
          'flush'}{ | text after the object
          'flush', | bad JSON
          'implicit_task','endpoint':'begin','parallel_data':1,'index':2,'actual_parallelism':2 | from 0 to 1
          'lock_init','kind':'lock','wait_id':'0x4000000000000000' | stand for names
          'dependences','task_data':1,'deps':[],'ndeps':1 | the length of "deps"
          """)
  void readerRejects(String rest, String problem) throws IOException {
    assertRejected(line(rest), problem);
  }

  @ParameterizedTest
  @EnumSource
  void schemaListsTheSameEnumerators(Enumeration enumeration) {
    assertThat(Resources.text("schemas/event-log.schema.json"))
        .contains("(" + String.join("|", enumeration.words()) + ")$");
  }

  @Test
  void examplesFollowTheSchema() throws IOException {
    List<Path> logs;
    try (Stream<Path> files = Files.list(Path.of("traces/paper"))) {
      logs = files.filter(EventLogTrace::recognises).toList();
    }
    assertThat(logs).hasSize(5);
    for (Path log : logs) {
      assertThat(ReadLog.of(log).warnings).isEmpty();
      assertThat(Files.readAllLines(log))
          .allSatisfy(line -> assertThat(SCHEMA.validate(line, InputFormat.JSON)).isEmpty());
    }
  }

  private void assertRejected(String line, String problem) throws IOException {
    Path file = ReadLog.write(folder, line);
    assertThatThrownBy(() -> ReadLog.of(file))
        .isInstanceOf(OffspanException.class)
        .hasMessageStartingWith(file + ":2: ")
        .hasMessageContaining(problem);
  }

  private static String line(String rest) {
    return ("{'thread':0,'event':" + rest + "}").replace('\'', '"');
  }
}
