-- What is stored. A table whose comment starts with "Internal" may change between releases: query
-- the views of views.sql instead.
--
-- Events are numbered from 1 in recorded order. Whatever an event starts (a segment, task, unit,
-- region, label, batch or object) takes that event's number, and 0 stands for "none".

CREATE TABLE meta (
  key VARCHAR,
  value VARCHAR
);
COMMENT ON TABLE meta IS 'Facts about the database itself.';
COMMENT ON COLUMN meta.key IS 'format, format_version, trace_format or input.';
COMMENT ON COLUMN meta.value IS 'The value of that key.';

CREATE TABLE warnings (
  cause VARCHAR,
  message VARCHAR,
  incomplete BOOLEAN
);
COMMENT ON TABLE warnings IS 'What reading the trace gave cause to mention.';
COMMENT ON COLUMN warnings.cause IS 'A short name for the kind of warning.';
COMMENT ON COLUMN warnings.message IS 'The warning, for people.';
COMMENT ON COLUMN warnings.incomplete IS 'Whether it rules out a clean verdict.';

CREATE TABLE unchecked (
  cause VARCHAR,
  what VARCHAR,
  file VARCHAR,
  line INTEGER
);
COMMENT ON TABLE unchecked IS 'The places where the recording is known to have left something out.';
COMMENT ON COLUMN unchecked.cause IS 'A short name for the reason, such as no_plugin.';
COMMENT ON COLUMN unchecked.what IS 'What was left out, for people.';
COMMENT ON COLUMN unchecked.file IS 'A source file, or failing that a module; empty for the whole program.';
COMMENT ON COLUMN unchecked.line IS 'A line of that file, or 0 for all of it.';

CREATE TABLE event_types (
  type INTEGER,
  name VARCHAR,
  kind VARCHAR,
  endpoint VARCHAR
);
COMMENT ON TABLE event_types IS 'Internal. The words of each type of event that occurs.';
COMMENT ON COLUMN event_types.type IS 'The type''s number.';
COMMENT ON COLUMN event_types.name IS 'As events.name.';
COMMENT ON COLUMN event_types.kind IS 'As events.kind.';
COMMENT ON COLUMN event_types.endpoint IS 'As events.endpoint.';

CREATE TABLE steps (
  step INTEGER,
  thread INTEGER,
  type INTEGER,
  id BIGINT,
  related BIGINT,
  value BIGINT,
  size BIGINT,
  stack INTEGER,
  subject INTEGER,
  task INTEGER,
  previous INTEGER,
  unit INTEGER,
  label INTEGER,
  lockset INTEGER,
  batch INTEGER,
  footprint INTEGER
);
COMMENT ON TABLE steps IS 'Internal. Each event together with the segment that it starts.';
COMMENT ON COLUMN steps.step IS 'The number of both.';
COMMENT ON COLUMN steps.thread IS 'As events.thread.';
COMMENT ON COLUMN steps.type IS 'Refers to event_types.';
COMMENT ON COLUMN steps.id IS 'As events.id.';
COMMENT ON COLUMN steps.related IS 'As events.related.';
COMMENT ON COLUMN steps.value IS 'As events.value.';
COMMENT ON COLUMN steps.size IS 'As events.size.';
COMMENT ON COLUMN steps.stack IS 'As events.stack.';
COMMENT ON COLUMN steps.subject IS 'As events.subject.';
COMMENT ON COLUMN steps.task IS 'As segments.task.';
COMMENT ON COLUMN steps.previous IS 'As segments.previous.';
COMMENT ON COLUMN steps.unit IS 'As segments.unit.';
COMMENT ON COLUMN steps.label IS 'As segments.label.';
COMMENT ON COLUMN steps.lockset IS 'As segments.lockset.';
COMMENT ON COLUMN steps.batch IS 'As segments.batch.';
COMMENT ON COLUMN steps.footprint IS 'Refers to footprints; 0 if the segment made no access.';

CREATE TABLE labels (
  label INTEGER,
  parent INTEGER,
  depth INTEGER,
  thread_offset BIGINT,
  span INTEGER,
  barrier_interval INTEGER
);
COMMENT ON TABLE labels IS 'Internal. Offset-span labels, as a tree of their last pairs.';
COMMENT ON COLUMN labels.label IS 'As osl.label.';
COMMENT ON COLUMN labels.parent IS 'As osl.parent.';
COMMENT ON COLUMN labels.depth IS 'As osl.depth.';
COMMENT ON COLUMN labels.thread_offset IS 'As osl.thread_offset.';
COMMENT ON COLUMN labels.span IS 'As osl.span.';
COMMENT ON COLUMN labels.barrier_interval IS 'As osl.barrier_interval.';

CREATE TABLE region_rows (
  region INTEGER,
  task INTEGER,
  kind INTEGER,
  team_size INTEGER,
  ended INTEGER,
  stack INTEGER
);
COMMENT ON TABLE region_rows IS 'Internal. The rows behind regions.';
COMMENT ON COLUMN region_rows.region IS 'As regions.region.';
COMMENT ON COLUMN region_rows.task IS 'As regions.task.';
COMMENT ON COLUMN region_rows.kind IS '0 team, 1 league, 2 simd.';
COMMENT ON COLUMN region_rows.team_size IS 'As regions.team_size.';
COMMENT ON COLUMN region_rows.ended IS 'As regions.ended.';
COMMENT ON COLUMN region_rows.stack IS 'As regions.stack.';

CREATE TABLE task_rows (
  task INTEGER,
  kind INTEGER,
  parent INTEGER,
  region INTEGER,
  depth INTEGER,
  detail BIGINT,
  contention_group INTEGER,
  taskgroup INTEGER,
  barriers INTEGER,
  batch INTEGER,
  last_segment INTEGER,
  ended INTEGER,
  stack INTEGER
);
COMMENT ON TABLE task_rows IS 'Internal. The rows behind tasks.';
COMMENT ON COLUMN task_rows.task IS 'As tasks.task.';
COMMENT ON COLUMN task_rows.kind IS '0 initial, 1 implicit, 2 explicit.';
COMMENT ON COLUMN task_rows.parent IS 'As tasks.parent.';
COMMENT ON COLUMN task_rows.region IS 'As tasks.region.';
COMMENT ON COLUMN task_rows.depth IS 'As tasks.depth.';
COMMENT ON COLUMN task_rows.detail IS 'The index of an implicit task, the flags of an explicit one, or the segment before a thread''s creation.';
COMMENT ON COLUMN task_rows.contention_group IS 'As tasks.contention_group.';
COMMENT ON COLUMN task_rows.taskgroup IS 'As tasks.taskgroup.';
COMMENT ON COLUMN task_rows.barriers IS 'How many barriers the task reached.';
COMMENT ON COLUMN task_rows.batch IS 'The batch of its last segment.';
COMMENT ON COLUMN task_rows.last_segment IS 'As tasks.last_segment.';
COMMENT ON COLUMN task_rows.ended IS 'As tasks.ended.';
COMMENT ON COLUMN task_rows.stack IS 'As tasks.stack.';

CREATE TABLE mutex_rows (
  mutex INTEGER,
  type INTEGER,
  wait_id BIGINT
);
COMMENT ON TABLE mutex_rows IS 'Internal. One lifetime of a mutex.';
COMMENT ON COLUMN mutex_rows.mutex IS 'As mutexes.mutex.';
COMMENT ON COLUMN mutex_rows.type IS 'The type of the event that first acquired it.';
COMMENT ON COLUMN mutex_rows.wait_id IS 'As mutexes.wait_id.';

CREATE TABLE hold_rows (
  acquired INTEGER,
  task INTEGER,
  mutex INTEGER,
  released INTEGER
);
COMMENT ON TABLE hold_rows IS 'Internal. One time that a task held a mutex.';
COMMENT ON COLUMN hold_rows.acquired IS 'As mutexes.acquired.';
COMMENT ON COLUMN hold_rows.task IS 'As mutexes.task.';
COMMENT ON COLUMN hold_rows.mutex IS 'As mutexes.mutex.';
COMMENT ON COLUMN hold_rows.released IS 'As mutexes.released.';

CREATE TABLE locksets (
  lockset INTEGER,
  contention_group INTEGER,
  mutex INTEGER
);
COMMENT ON TABLE locksets IS 'The members of each set of mutexes that some task held. The empty set, 0, has no row.';
COMMENT ON COLUMN locksets.lockset IS 'The set.';
COMMENT ON COLUMN locksets.contention_group IS 'The contention group of the tasks that held it.';
COMMENT ON COLUMN locksets.mutex IS 'One member.';

CREATE TABLE footprints (
  footprint INTEGER,
  site INTEGER,
  block INTEGER,
  own INTEGER,
  address BIGINT,
  length BIGINT,
  stride BIGINT,
  count BIGINT
);
COMMENT ON TABLE footprints IS 'Internal. The strided runs of each distinct footprint.';
COMMENT ON COLUMN footprints.footprint IS 'The footprint.';
COMMENT ON COLUMN footprints.site IS 'As accesses.site.';
COMMENT ON COLUMN footprints.block IS 'The address range around the run, named by the first object to live there; or 0.';
COMMENT ON COLUMN footprints.own IS '1 if the task of the segment allocated the object, else 0.';
COMMENT ON COLUMN footprints.address IS 'As accesses.address.';
COMMENT ON COLUMN footprints.length IS 'As accesses.length.';
COMMENT ON COLUMN footprints.stride IS 'As accesses.stride.';
COMMENT ON COLUMN footprints.count IS 'As accesses.count.';

CREATE TABLE object_rows (
  object INTEGER,
  block INTEGER,
  task INTEGER,
  thread INTEGER,
  type INTEGER,
  address BIGINT,
  size BIGINT,
  stack INTEGER
);
COMMENT ON TABLE object_rows IS 'Internal. The rows behind objects.';
COMMENT ON COLUMN object_rows.object IS 'As objects.object.';
COMMENT ON COLUMN object_rows.block IS 'As footprints.block.';
COMMENT ON COLUMN object_rows.task IS 'As objects.task.';
COMMENT ON COLUMN object_rows.thread IS 'As objects.thread.';
COMMENT ON COLUMN object_rows.type IS 'The type of the event that allocated it.';
COMMENT ON COLUMN object_rows.address IS 'As objects.address.';
COMMENT ON COLUMN object_rows.size IS 'As objects.size.';
COMMENT ON COLUMN object_rows.stack IS 'As objects.stack.';

CREATE TABLE stacks (
  stack INTEGER,
  caller INTEGER,
  pc BIGINT
);
COMMENT ON TABLE stacks IS 'Call stacks, as a tree of their innermost frames.';
COMMENT ON COLUMN stacks.stack IS 'The stack.';
COMMENT ON COLUMN stacks.caller IS 'The stack without its innermost frame, or 0.';
COMMENT ON COLUMN stacks.pc IS 'The instruction of the innermost frame.';

CREATE TABLE sources (
  pc BIGINT,
  depth INTEGER,
  function VARCHAR,
  file VARCHAR,
  line INTEGER,
  col INTEGER,
  module VARCHAR,
  checksum BIGINT
);
COMMENT ON TABLE sources IS 'Where instructions come from. An inlined one has several rows.';
COMMENT ON COLUMN sources.pc IS 'The instruction.';
COMMENT ON COLUMN sources.depth IS '0 for the innermost function, counting up through those it is inlined into.';
COMMENT ON COLUMN sources.function IS 'The function; empty if unknown.';
COMMENT ON COLUMN sources.file IS 'The source file; empty if unknown.';
COMMENT ON COLUMN sources.line IS 'The line; 0 if unknown.';
COMMENT ON COLUMN sources.col IS 'The column; 0 if unknown.';
COMMENT ON COLUMN sources.module IS 'The file name of the executable or shared library; empty if unknown.';
COMMENT ON COLUMN sources.checksum IS 'Changes with the text that the line had when the run was recorded; 0 or 1 if that is unknown.';

CREATE TABLE sites (
  site INTEGER,
  stack INTEGER,
  kind VARCHAR,
  size INTEGER,
  role VARCHAR,
  pc BIGINT,
  location INTEGER,
  function VARCHAR,
  file VARCHAR,
  line INTEGER,
  col INTEGER
);
COMMENT ON TABLE sites IS 'An instruction that accesses memory, together with its call stack.';
COMMENT ON COLUMN sites.site IS 'The site.';
COMMENT ON COLUMN sites.stack IS 'Its call stack, the instruction itself innermost.';
COMMENT ON COLUMN sites.kind IS 'read, write, atomic_read, atomic_write or free.';
COMMENT ON COLUMN sites.size IS 'Bytes per access; 0 where that varies, as for memcpy.';
COMMENT ON COLUMN sites.role IS 'update for the write of x += 1, reread for a read of what its segment wrote, else plain.';
COMMENT ON COLUMN sites.pc IS 'The instruction.';
COMMENT ON COLUMN sites.location IS 'Equal for sites of one source line, and ascending with file and line.';
COMMENT ON COLUMN sites.function IS 'The function of the innermost frame outside system headers; empty if unknown.';
COMMENT ON COLUMN sites.file IS 'That frame''s file; empty if unknown.';
COMMENT ON COLUMN sites.line IS 'That frame''s line; 0 if unknown.';
COMMENT ON COLUMN sites.col IS 'That frame''s column; 0 if unknown.';

CREATE TABLE findings (
  finding INTEGER,
  verdict VARCHAR,
  first_segment INTEGER,
  first_site INTEGER,
  second_segment INTEGER,
  second_site INTEGER,
  object INTEGER,
  address BIGINT,
  length BIGINT,
  reason VARCHAR,
  cell BIGINT,
  addresses BIGINT,
  tasks INTEGER
);
COMMENT ON TABLE findings IS 'Internal. One witness for each pair of source locations that the rules reported.';
COMMENT ON COLUMN findings.finding IS 'As races.finding.';
COMMENT ON COLUMN findings.verdict IS 'race, uncertain or handoff.';
COMMENT ON COLUMN findings.first_segment IS 'As races.first_segment.';
COMMENT ON COLUMN findings.first_site IS 'As races.first_site.';
COMMENT ON COLUMN findings.second_segment IS 'As races.second_segment.';
COMMENT ON COLUMN findings.second_site IS 'As races.second_site.';
COMMENT ON COLUMN findings.object IS 'As races.object.';
COMMENT ON COLUMN findings.address IS 'As races.address.';
COMMENT ON COLUMN findings.length IS 'How many bytes from that address on both touch.';
COMMENT ON COLUMN findings.reason IS 'As races.reason, or empty.';
COMMENT ON COLUMN findings.cell IS 'As handoffs.cell, or 0.';
COMMENT ON COLUMN findings.addresses IS 'As races.addresses.';
COMMENT ON COLUMN findings.tasks IS 'As races.tasks.';

CREATE TABLE explanations (
  finding INTEGER,
  kind VARCHAR,
  position INTEGER,
  text VARCHAR,
  event INTEGER
);
COMMENT ON TABLE explanations IS 'What the rules have to say about each race and hand-off.';
COMMENT ON COLUMN explanations.finding IS 'As races.finding.';
COMMENT ON COLUMN explanations.kind IS 'reason, for why the two are not kept apart; or cure.';
COMMENT ON COLUMN explanations.position IS 'Smaller ones are read first.';
COMMENT ON COLUMN explanations.text IS 'The sentence, for people.';
COMMENT ON COLUMN explanations.event IS 'The event that it is about, or 0.';

CREATE TABLE protections (
  finding INTEGER,
  segment INTEGER,
  mutex BIGINT
);
COMMENT ON TABLE protections IS 'Internal. The mutexes that cover each side of a finding, by the rules.';
COMMENT ON COLUMN protections.finding IS 'As races.finding.';
COMMENT ON COLUMN protections.segment IS 'The segment of one side.';
COMMENT ON COLUMN protections.mutex IS 'As mutexes.mutex; negative for a mutexinoutset dependence.';

CREATE TABLE stack_frames (
  begun INTEGER,
  ended INTEGER,
  thread INTEGER,
  pc BIGINT,
  base BIGINT
);
COMMENT ON TABLE stack_frames IS 'Internal. The frames of functions that were running at a fork, a task''s creation or a wait.';
COMMENT ON COLUMN stack_frames.begun IS 'As variables.begun.';
COMMENT ON COLUMN stack_frames.ended IS 'As variables.ended.';
COMMENT ON COLUMN stack_frames.thread IS 'The thread on whose stack it lies.';
COMMENT ON COLUMN stack_frames.pc IS 'An instruction of the function.';
COMMENT ON COLUMN stack_frames.base IS 'The address from which its variables are counted.';

CREATE TABLE locals (
  pc BIGINT,
  function VARCHAR,
  name VARCHAR,
  displacement BIGINT,
  size BIGINT
);
COMMENT ON TABLE locals IS 'Internal. The variables that debug information places in those frames.';
COMMENT ON COLUMN locals.pc IS 'As stack_frames.pc.';
COMMENT ON COLUMN locals.function IS 'As variables.function.';
COMMENT ON COLUMN locals.name IS 'As variables.name.';
COMMENT ON COLUMN locals.displacement IS 'From the frame''s base to its first byte.';
COMMENT ON COLUMN locals.size IS 'As variables.size.';

CREATE TABLE globals (
  name VARCHAR,
  address BIGINT,
  size BIGINT
);
COMMENT ON TABLE globals IS 'Internal. The variables with static storage, where the trace knows them.';
COMMENT ON COLUMN globals.name IS 'Its name.';
COMMENT ON COLUMN globals.address IS 'Its first byte.';
COMMENT ON COLUMN globals.size IS 'Its bytes.';

CREATE TABLE thread_knowledge (
  strand INTEGER,
  how INTEGER
);
COMMENT ON TABLE thread_knowledge IS 'Internal. The units and tasks that learnt which thread they were on.';
COMMENT ON COLUMN thread_knowledge.strand IS 'The unit or task.';
COMMENT ON COLUMN thread_knowledge.how IS '0 by asking, 1 through thread-local storage, 2 by a value of its own that the compiler saw, 3 by one from under a lock, 4 by one from an atomic.';

CREATE TABLE loop_rows (
  loop INTEGER,
  begun INTEGER,
  stack INTEGER,
  construct INTEGER,
  schedule INTEGER,
  chunk BIGINT,
  iterations BIGINT,
  lanes BIGINT
);
COMMENT ON TABLE loop_rows IS 'Internal. The rows behind loops.';
COMMENT ON COLUMN loop_rows.loop IS 'As loops.loop.';
COMMENT ON COLUMN loop_rows.begun IS 'As loops.begun.';
COMMENT ON COLUMN loop_rows.stack IS 'As loops.stack.';
COMMENT ON COLUMN loop_rows.construct IS '0 for, 1 distribute, 2 taskloop, 3 simd.';
COMMENT ON COLUMN loop_rows.schedule IS '0 none, 1 static, 2 dynamic, 3 guided, 4 auto, 5 runtime, 6 strict.';
COMMENT ON COLUMN loop_rows.chunk IS 'As loops.chunk.';
COMMENT ON COLUMN loop_rows.iterations IS 'As loops.iterations.';
COMMENT ON COLUMN loop_rows.lanes IS 'As loops.lanes.';

CREATE TABLE loop_clauses (
  loop INTEGER,
  clause INTEGER
);
COMMENT ON TABLE loop_clauses IS 'Internal. The rows behind loops.clauses.';
COMMENT ON COLUMN loop_clauses.loop IS 'As loops.loop.';
COMMENT ON COLUMN loop_clauses.clause IS '0 concurrent, 1 unconstrained, 2 distribute.';

CREATE TABLE sequence_rows (
  step INTEGER,
  sequence INTEGER
);
COMMENT ON TABLE sequence_rows IS 'Internal. The segments that lie between the boundaries of a loop''s iterations, and in no unit.';
COMMENT ON COLUMN sequence_rows.step IS 'The segment.';
COMMENT ON COLUMN sequence_rows.sequence IS 'The latest boundary between two iterations; before the first, the task.';

CREATE TABLE meeting_rows (
  meeting INTEGER,
  first_segment INTEGER,
  first_site INTEGER,
  first_loop INTEGER,
  first_iteration BIGINT,
  first_ended INTEGER,
  second_segment INTEGER,
  second_site INTEGER,
  second_loop INTEGER,
  second_iteration BIGINT,
  second_begun INTEGER,
  block INTEGER,
  object INTEGER,
  address BIGINT,
  length BIGINT,
  direction INTEGER
);
COMMENT ON TABLE meeting_rows IS 'Internal. The rows behind meetings.';
COMMENT ON COLUMN meeting_rows.meeting IS 'As meetings.meeting.';
COMMENT ON COLUMN meeting_rows.first_segment IS 'As meetings.first_segment.';
COMMENT ON COLUMN meeting_rows.first_site IS 'As meetings.first_site.';
COMMENT ON COLUMN meeting_rows.first_loop IS 'As meetings.first_loop.';
COMMENT ON COLUMN meeting_rows.first_iteration IS 'As meetings.first_iteration.';
COMMENT ON COLUMN meeting_rows.first_ended IS 'The segment in which that iteration ended.';
COMMENT ON COLUMN meeting_rows.second_segment IS 'As meetings.second_segment.';
COMMENT ON COLUMN meeting_rows.second_site IS 'As meetings.second_site.';
COMMENT ON COLUMN meeting_rows.second_loop IS 'As meetings.second_loop.';
COMMENT ON COLUMN meeting_rows.second_iteration IS 'As meetings.second_iteration.';
COMMENT ON COLUMN meeting_rows.second_begun IS 'The segment in which that iteration began.';
COMMENT ON COLUMN meeting_rows.block IS 'As footprints.block.';
COMMENT ON COLUMN meeting_rows.object IS 'As meetings.object.';
COMMENT ON COLUMN meeting_rows.address IS 'As meetings.address.';
COMMENT ON COLUMN meeting_rows.length IS 'As meetings.length.';
COMMENT ON COLUMN meeting_rows.direction IS '0 unknown, 1 forward, 2 backward.';

CREATE TABLE independent_sites (
  site INTEGER
);
COMMENT ON TABLE independent_sites IS 'The sites of which the compiler saw that neither the address, nor whether they run, depends on the thread.';
COMMENT ON COLUMN independent_sites.site IS 'The site.';

CREATE TABLE read_locks (
  lockset INTEGER,
  mutex INTEGER
);
COMMENT ON TABLE read_locks IS 'The members of locksets that are reader-writer locks, held only for reading.';
COMMENT ON COLUMN read_locks.lockset IS 'The set.';
COMMENT ON COLUMN read_locks.mutex IS 'That member.';

CREATE TABLE thread_tasks (
  task INTEGER,
  root INTEGER
);
COMMENT ON TABLE thread_tasks IS 'The tasks of the threads that the program started itself, and of their teams.';
COMMENT ON COLUMN thread_tasks.task IS 'The task.';
COMMENT ON COLUMN thread_tasks.root IS 'The initial task of that thread.';

CREATE TABLE thread_spans (
  first INTEGER,
  last INTEGER
);
COMMENT ON TABLE thread_spans IS 'Internal. The stretches of the trace in which such threads may run.';
COMMENT ON COLUMN thread_spans.first IS 'The first event of one.';
COMMENT ON COLUMN thread_spans.last IS 'Its last.';

CREATE TABLE hidden_states (
  pc BIGINT,
  address BIGINT,
  size BIGINT,
  function VARCHAR,
  twin VARCHAR
);
COMMENT ON TABLE hidden_states IS 'The calls of library functions that keep something from call to call, such as strtok.';
COMMENT ON COLUMN hidden_states.pc IS 'The call, as sites.pc.';
COMMENT ON COLUMN hidden_states.address IS 'The first byte of that state, or of a cell that stands for it.';
COMMENT ON COLUMN hidden_states.size IS 'Its bytes.';
COMMENT ON COLUMN hidden_states.function IS 'The function.';
COMMENT ON COLUMN hidden_states.twin IS 'One that does the same without such state, or empty.';

CREATE TABLE data_types (
  type INTEGER,
  kind VARCHAR,
  size BIGINT,
  element INTEGER,
  lower BIGINT,
  count BIGINT,
  stride BIGINT,
  dimension INTEGER
);
COMMENT ON TABLE data_types IS 'Internal. How the types of the program lay out their bytes.';
COMMENT ON COLUMN data_types.type IS 'The type.';
COMMENT ON COLUMN data_types.kind IS 'scalar, record, array, dimension for a later index of a Fortran array, pointer or reference.';
COMMENT ON COLUMN data_types.size IS 'Its bytes, or 0 if unknown.';
COMMENT ON COLUMN data_types.element IS 'The type that an index selects, or that a pointer or reference leads to; or 0.';
COMMENT ON COLUMN data_types.lower IS 'The first index.';
COMMENT ON COLUMN data_types.count IS 'How many indices there are, or 0 if unknown.';
COMMENT ON COLUMN data_types.stride IS 'The bytes from one element to the next, or 0 if unknown.';
COMMENT ON COLUMN data_types.dimension IS 'As pointer_bounds.dimension, if the bounds are found there; or 0.';

CREATE TABLE data_fields (
  type INTEGER,
  name VARCHAR,
  displacement BIGINT,
  field_type INTEGER
);
COMMENT ON TABLE data_fields IS 'Internal. The fields of each record.';
COMMENT ON COLUMN data_fields.type IS 'The record.';
COMMENT ON COLUMN data_fields.name IS 'The field.';
COMMENT ON COLUMN data_fields.displacement IS 'From the start of the record to its first byte.';
COMMENT ON COLUMN data_fields.field_type IS 'Its type.';

CREATE TABLE declarations (
  pc BIGINT,
  scope VARCHAR,
  name VARCHAR,
  storage VARCHAR,
  language VARCHAR,
  place BIGINT,
  type INTEGER,
  size BIGINT,
  low_pc BIGINT,
  high_pc BIGINT
);
COMMENT ON TABLE declarations IS 'Internal. The variables that debug information describes, by their names in the source.';
COMMENT ON COLUMN declarations.pc IS 'As stack_frames.pc, or 0 for static storage.';
COMMENT ON COLUMN declarations.scope IS 'The function, class, module, common block or namespace that declares it; or empty.';
COMMENT ON COLUMN declarations.name IS 'Its name.';
COMMENT ON COLUMN declarations.place IS 'As locals.displacement, or its address if it has static storage.';
COMMENT ON COLUMN declarations.storage IS 'In a frame: automatic, indirect where only its address lies there, or copy for the one that gcc hands to a region. Otherwise global, static, module, common, program, saved or initialised.';
COMMENT ON COLUMN declarations.language IS 'fortran, or c for C and C++.';
COMMENT ON COLUMN declarations.type IS 'Refers to data_types; or 0.';
COMMENT ON COLUMN declarations.size IS 'Its bytes, or 0 if unknown.';
COMMENT ON COLUMN declarations.low_pc IS 'For a local, the first of a range of return addresses at which its place is its own. It has a row for each range.';
COMMENT ON COLUMN declarations.high_pc IS 'The first after that range.';

CREATE TABLE modules (
  name VARCHAR,
  address BIGINT,
  size BIGINT
);
COMMENT ON TABLE modules IS 'Internal. Where the globals of the executable and of each library lie.';
COMMENT ON COLUMN modules.name IS 'The name of its file.';
COMMENT ON COLUMN modules.address IS 'The first byte of its first global.';
COMMENT ON COLUMN modules.size IS 'The bytes from there to the end of its last.';

CREATE TABLE pointers (
  begun INTEGER,
  ended INTEGER,
  address BIGINT,
  target BIGINT,
  object INTEGER
);
COMMENT ON TABLE pointers IS 'Internal. The words of variables that held an address at the fork of an outermost region.';
COMMENT ON COLUMN pointers.begun IS 'The first fork at which it held this one.';
COMMENT ON COLUMN pointers.ended IS 'The segment before the fork at which it no longer did, or 2147483647.';
COMMENT ON COLUMN pointers.address IS 'Where the word lies.';
COMMENT ON COLUMN pointers.target IS 'The address that it held, or -1 once the recorder has stopped following it.';
COMMENT ON COLUMN pointers.object IS 'The object that lay there, or 0.';

CREATE TABLE pointer_bounds (
  begun INTEGER,
  address BIGINT,
  dimension INTEGER,
  lower BIGINT,
  count BIGINT,
  stride BIGINT
);
COMMENT ON TABLE pointer_bounds IS 'Internal. The dimensions of the Fortran arrays whose descriptors start with such a word.';
COMMENT ON COLUMN pointer_bounds.begun IS 'As pointers.begun.';
COMMENT ON COLUMN pointer_bounds.address IS 'As pointers.address.';
COMMENT ON COLUMN pointer_bounds.dimension IS 'Which one, from 1.';
COMMENT ON COLUMN pointer_bounds.lower IS 'As data_types.lower.';
COMMENT ON COLUMN pointer_bounds.count IS 'How many indices there are.';
COMMENT ON COLUMN pointer_bounds.stride IS 'The bytes from one element to the next.';

CREATE TABLE heap_pointers (
  begun INTEGER,
  holder INTEGER,
  address BIGINT,
  target BIGINT,
  object INTEGER
);
COMMENT ON TABLE heap_pointers IS 'Internal. The addresses that a fork found within the heap blocks that pointers led to. They are not followed afterwards.';
COMMENT ON COLUMN heap_pointers.begun IS 'That fork.';
COMMENT ON COLUMN heap_pointers.holder IS 'The object in which the word lies.';
COMMENT ON COLUMN heap_pointers.address IS 'Where it lies.';
COMMENT ON COLUMN heap_pointers.target IS 'The address that it held.';
COMMENT ON COLUMN heap_pointers.object IS 'The object that lay there.';
