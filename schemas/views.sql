-- The trace as people query it. These views, their columns and their meaning are stable.

CREATE VIEW events AS
SELECT step AS event, thread, name, kind, endpoint, id, related, value, size, subject, stack
FROM steps JOIN event_types USING (type);
COMMENT ON VIEW events IS 'Every event of the trace, whether or not a rule uses it.';
COMMENT ON COLUMN events.event IS 'Its number in recorded order, which is also the segment that it starts.';
COMMENT ON COLUMN events.thread IS 'The thread that it happened on.';
COMMENT ON COLUMN events.name IS 'The OMPT callback, or another event''s name.';
COMMENT ON COLUMN events.kind IS 'The OMPT enumerator without its prefix, such as barrier_explicit; or empty.';
COMMENT ON COLUMN events.endpoint IS 'begin, end, beginend, or empty.';
COMMENT ON COLUMN events.id IS 'What the event is about, as the trace names it: a region, task, wait id or address.';
COMMENT ON COLUMN events.related IS 'A second such name: an implicit task''s region, or the task that runs next.';
COMMENT ON COLUMN events.value IS 'A number that the event carries, such as an index in a team or a task''s flags.';
COMMENT ON COLUMN events.size IS 'A count that the event carries: of threads, iterations or bytes.';
COMMENT ON COLUMN events.subject IS 'The region, task or mutex that id stands for. For a release, and for the end of a construct other than a region or task, the event that began it. For an atomic, the store that it read. For a doacross dependence, its loop. For a boundary between iterations, and for the dispatch of a chunk among them, the boundary that began them. For the start of a thread, its creation; for its join, its initial task.';
COMMENT ON COLUMN events.stack IS 'Where in the program it happened, or 0.';

CREATE VIEW segments AS
SELECT step AS segment, thread, task, previous, unit, label, barrier_interval, lockset, batch
FROM steps JOIN labels USING (label);
COMMENT ON VIEW segments IS 'A stretch of one task between two events.';
COMMENT ON COLUMN segments.segment IS 'The event that starts it. Within a task, a smaller number comes first.';
COMMENT ON COLUMN segments.thread IS 'The thread that ran it. This numbers the threads of the process, and is not OpenMP''s thread number: see accesses.member.';
COMMENT ON COLUMN segments.task IS 'Its task.';
COMMENT ON COLUMN segments.previous IS 'The segment before it in that task, or 0.';
COMMENT ON COLUMN segments.unit IS 'The section, single block or dynamically scheduled chunk that it is part of, or 0.';
COMMENT ON COLUMN segments.label IS 'Its offset-span label: refers to osl.';
COMMENT ON COLUMN segments.barrier_interval IS 'How many barriers its innermost team has passed.';
COMMENT ON COLUMN segments.lockset IS 'The mutexes that its task holds: refers to locksets.';
COMMENT ON COLUMN segments.batch IS 'Its barrier interval of the outermost team with more than one thread; 0 outside any.';

CREATE VIEW osl AS
WITH RECURSIVE spelled(label, text, intervals) AS (
  SELECT label, concat('[', thread_offset, ',', span, ']'), [barrier_interval]
  FROM labels WHERE parent = 0
  UNION ALL
  SELECT l.label, concat(s.text, '[', thread_offset, ',', span, ']'),
    list_append(s.intervals, barrier_interval)
  FROM labels l JOIN spelled s ON l.parent = s.label
)
SELECT label, parent, depth, thread_offset, span, barrier_interval, text, intervals
FROM labels JOIN spelled USING (label);
COMMENT ON VIEW osl IS 'Offset-span labels, with a barrier interval at every level.';
COMMENT ON COLUMN osl.label IS 'The label.';
COMMENT ON COLUMN osl.parent IS 'The label without its last pair, or 0.';
COMMENT ON COLUMN osl.depth IS 'How many pairs it has.';
COMMENT ON COLUMN osl.thread_offset IS 'The last pair''s offset: the index in the team, plus the span for each join.';
COMMENT ON COLUMN osl.span IS 'The last pair''s span: the size of the team.';
COMMENT ON COLUMN osl.barrier_interval IS 'How many barriers that team has passed.';
COMMENT ON COLUMN osl.text IS 'All pairs, such as [0,1][1,2].';
COMMENT ON COLUMN osl.intervals IS 'The barrier interval at each level, outermost first.';

CREATE VIEW regions AS
SELECT region, ['team', 'league', 'simd'][kind + 1] AS kind, r.task, team_size, ended,
  stack
FROM region_rows r;
COMMENT ON VIEW regions IS 'One execution of a parallel or teams construct.';
COMMENT ON COLUMN regions.region IS 'The event that began it.';
COMMENT ON COLUMN regions.kind IS 'league for a teams construct, or else team. The lanes of a simd loop count as a team.';
COMMENT ON COLUMN regions.task IS 'The task that forked it.';
COMMENT ON COLUMN regions.team_size IS 'How many implicit tasks it has.';
COMMENT ON COLUMN regions.ended IS 'The event that ended it, or 0.';
COMMENT ON COLUMN regions.stack IS 'Where the construct stands, or 0.';

CREATE VIEW tasks AS
SELECT task, ['initial', 'implicit', 'explicit'][kind + 1] AS kind, parent, region, depth,
  CASE WHEN kind = 1 THEN detail END AS team_index, CASE WHEN kind = 2 THEN detail END AS flags,
  contention_group, taskgroup, last_segment, ended, stack
FROM task_rows;
COMMENT ON VIEW tasks IS 'An initial, implicit or explicit task.';
COMMENT ON COLUMN tasks.task IS 'The event that began it, or that created an explicit task.';
COMMENT ON COLUMN tasks.kind IS 'initial, implicit or explicit.';
COMMENT ON COLUMN tasks.parent IS 'The task that forked or created it, or that started its thread; or 0.';
COMMENT ON COLUMN tasks.region IS 'The innermost region around it, or 0.';
COMMENT ON COLUMN tasks.depth IS 'How many ancestors it has.';
COMMENT ON COLUMN tasks.team_index IS 'The OpenMP thread number of an implicit task.';
COMMENT ON COLUMN tasks.flags IS 'The OMPT flags of an explicit task.';
COMMENT ON COLUMN tasks.contention_group IS 'The initial task, or the team of a league, that it descends from.';
COMMENT ON COLUMN tasks.taskgroup IS 'The event that began the innermost taskgroup it belongs to, or 0.';
COMMENT ON COLUMN tasks.last_segment IS 'Its last segment, or 0 if it never ran.';
COMMENT ON COLUMN tasks.ended IS 'The event that ended or completed it, or 0.';
COMMENT ON COLUMN tasks.stack IS 'Where an explicit task was created, or the thread of an initial task; or 0.';

CREATE VIEW objects AS
SELECT object, kind, address, size, task, thread, stack
FROM object_rows JOIN event_types USING (type);
COMMENT ON VIEW objects IS 'One lifetime of a piece of memory.';
COMMENT ON COLUMN objects.object IS 'The event that allocated it.';
COMMENT ON COLUMN objects.kind IS 'heap, stack and so on.';
COMMENT ON COLUMN objects.address IS 'Its first byte.';
COMMENT ON COLUMN objects.size IS 'Its bytes.';
COMMENT ON COLUMN objects.task IS 'The task that allocated it, or whose stack it is; or 0.';
COMMENT ON COLUMN objects.thread IS 'The thread that allocated it.';
COMMENT ON COLUMN objects.stack IS 'Where it was allocated, or 0.';

CREATE VIEW variables AS
SELECT name, NULL AS function, address, size, 0 AS begun, 2147483647 AS ended FROM globals
UNION ALL
SELECT name, function, base + displacement, size, begun, ended FROM stack_frames JOIN locals USING (pc);
COMMENT ON VIEW variables IS 'Memory that has a name: each global variable, and each lifetime of a local one whose function was running at a fork, a task''s creation or a wait.';
COMMENT ON COLUMN variables.name IS 'Its name.';
COMMENT ON COLUMN variables.function IS 'The function of a local variable; null for a global one.';
COMMENT ON COLUMN variables.address IS 'Its first byte.';
COMMENT ON COLUMN variables.size IS 'Its bytes.';
COMMENT ON COLUMN variables.begun IS 'The first segment in which it is known to lie there.';
COMMENT ON COLUMN variables.ended IS 'The event by which another frame had taken its place, or 2147483647.';

CREATE VIEW places AS
WITH RECURSIVE frames(stack, level, pc, caller) AS (
  SELECT stack, 0, pc, caller FROM stacks
  UNION ALL
  SELECT f.stack, level + 1, s.pc, s.caller FROM frames f JOIN stacks s ON s.stack = f.caller
  WHERE s.caller < s.stack
)
SELECT stack, row_number() OVER (PARTITION BY stack ORDER BY level, depth) - 1 AS depth,
  function, file, line
FROM frames JOIN sources USING (pc);
COMMENT ON VIEW places IS 'The frames of each stack, inlined functions included.';
COMMENT ON COLUMN places.stack IS 'The stack, as events, sites, regions, tasks and objects name it.';
COMMENT ON COLUMN places.depth IS '0 for the innermost frame.';
COMMENT ON COLUMN places.function IS 'As sources.function.';
COMMENT ON COLUMN places.file IS 'As sources.file.';
COMMENT ON COLUMN places.line IS 'As sources.line.';

CREATE VIEW team_members AS
WITH seats AS (
  SELECT region, thread, min(t.detail)::INTEGER AS member
  FROM task_rows t JOIN region_rows r USING (region) JOIN steps ON step = t.task
  WHERE t.kind = 1 AND r.kind = 0
  GROUP BY ALL
)
-- The lanes of a simd region run in the team of the task that began it.
SELECT t.task, thread, member
FROM task_rows t
JOIN region_rows r USING (region)
LEFT JOIN task_rows host ON host.task = r.task
JOIN seats ON seats.region = CASE WHEN r.kind = 2 THEN host.region ELSE r.region END AND (t.kind <> 1 OR r.kind <> 0)
UNION ALL
SELECT t.task, thread, t.detail::INTEGER
FROM task_rows t JOIN region_rows r USING (region) JOIN steps ON step = t.task
WHERE t.kind = 1 AND r.kind = 0;
COMMENT ON VIEW team_members IS 'Internal. The thread number that a task of a team has on each thread that may run it.';
COMMENT ON COLUMN team_members.task IS 'The task.';
COMMENT ON COLUMN team_members.thread IS 'The thread.';
COMMENT ON COLUMN team_members.member IS 'As accesses.member.';

CREATE VIEW accesses AS
SELECT step AS segment, s.thread, s.task, label, barrier_interval, lockset, site, kind, sites.size,
  coalesce(o.object, f.block) AS object, f.address, length, stride, count, function, file, line,
  coalesce(m.member, 0) AS member
FROM steps s
JOIN labels USING (label)
JOIN footprints f USING (footprint)
JOIN sites USING (site)
ASOF LEFT JOIN object_rows o ON o.block = f.block AND o.object <= step
LEFT JOIN team_members m ON m.task = s.task AND m.thread = s.thread;
COMMENT ON VIEW accesses IS 'The memory that a site touched in a segment, as a strided run: count pieces of length bytes, stride apart. Repeats and order within a segment are not kept.';
COMMENT ON COLUMN accesses.segment IS 'The segment.';
COMMENT ON COLUMN accesses.thread IS 'As segments.thread.';
COMMENT ON COLUMN accesses.task IS 'As segments.task.';
COMMENT ON COLUMN accesses.label IS 'As segments.label.';
COMMENT ON COLUMN accesses.barrier_interval IS 'As segments.barrier_interval.';
COMMENT ON COLUMN accesses.lockset IS 'As segments.lockset.';
COMMENT ON COLUMN accesses.site IS 'The site.';
COMMENT ON COLUMN accesses.kind IS 'As sites.kind.';
COMMENT ON COLUMN accesses.size IS 'As sites.size.';
COMMENT ON COLUMN accesses.object IS 'The object that holds the run; 0 for memory that the trace never allocates, such as globals.';
COMMENT ON COLUMN accesses.address IS 'The first byte.';
COMMENT ON COLUMN accesses.length IS 'The bytes in each piece. Adjacent accesses make one piece.';
COMMENT ON COLUMN accesses.stride IS 'From one piece''s start to the next; 0 if there is only one.';
COMMENT ON COLUMN accesses.count IS 'How many pieces.';
COMMENT ON COLUMN accesses.function IS 'As sites.function.';
COMMENT ON COLUMN accesses.file IS 'As sites.file.';
COMMENT ON COLUMN accesses.line IS 'As sites.line.';
COMMENT ON COLUMN accesses.member IS 'What omp_get_thread_num() gives there: the number of the thread in its innermost team, and 0 outside any.';

CREATE VIEW mutexes AS
SELECT m.mutex, CASE t.name WHEN 'reduction' THEN t.name ELSE t.kind END AS kind, m.wait_id,
  a.thread, h.task, acquired, released,
  row_number() OVER (PARTITION BY m.mutex ORDER BY acquired) AS turn, a.stack,
  a.value <> 0 AS read_only
FROM hold_rows h
JOIN mutex_rows m USING (mutex)
JOIN steps a ON a.step = acquired
JOIN event_types t ON t.type = a.type;
COMMENT ON VIEW mutexes IS 'One row for each time that a task held a mutex.';
COMMENT ON COLUMN mutexes.mutex IS 'The mutex: the event that first acquired it. A lock that is initialised again is another.';
COMMENT ON COLUMN mutexes.kind IS 'lock, nest_lock, critical, ordered, reduction and so on.';
COMMENT ON COLUMN mutexes.wait_id IS 'What the runtime calls it, usually an address.';
COMMENT ON COLUMN mutexes.thread IS 'The thread that acquired it.';
COMMENT ON COLUMN mutexes.task IS 'The task that held it.';
COMMENT ON COLUMN mutexes.acquired IS 'The event that acquired it.';
COMMENT ON COLUMN mutexes.released IS 'The event that released it, or 0.';
COMMENT ON COLUMN mutexes.turn IS '1 for the first acquisition of this mutex in recorded order, and so on.';
COMMENT ON COLUMN mutexes.stack IS 'Where it was acquired, or 0.';
COMMENT ON COLUMN mutexes.read_only IS 'Whether it is a reader-writer lock that was taken for reading.';

CREATE VIEW barriers AS
SELECT t.region, b.task, b.thread, kind.kind,
  row_number() OVER (PARTITION BY b.task ORDER BY b.step) - 1 AS barrier_interval,
  b.step AS arrived, coalesce(e.step, 0) AS departed
FROM steps b
JOIN event_types kind USING (type)
JOIN task_rows t USING (task)
LEFT JOIN (
  SELECT step, subject FROM steps JOIN event_types USING (type) WHERE name = 'sync_region'
) e ON e.subject = b.step
WHERE kind.name = 'sync_region' AND kind.kind LIKE 'barrier%' AND kind.endpoint LIKE 'begin%';
COMMENT ON VIEW barriers IS 'One row for each task at each barrier.';
COMMENT ON COLUMN barriers.region IS 'The team''s region, or 0 in serial code.';
COMMENT ON COLUMN barriers.task IS 'The implicit task.';
COMMENT ON COLUMN barriers.thread IS 'Its thread.';
COMMENT ON COLUMN barriers.kind IS 'barrier_explicit, barrier_implicit_workshare and so on.';
COMMENT ON COLUMN barriers.barrier_interval IS 'The interval that this barrier ends, from 0.';
COMMENT ON COLUMN barriers.arrived IS 'The event at which the task reached the barrier.';
COMMENT ON COLUMN barriers.departed IS 'The event at which it left, or 0.';

CREATE VIEW loops AS
SELECT loop, begun, stack, ['for', 'distribute', 'taskloop', 'simd'][construct + 1] AS construct,
  ['', 'static', 'dynamic', 'guided', 'auto', 'runtime', 'strict'][schedule + 1] AS schedule,
  chunk, iterations, lanes,
  ARRAY(SELECT ['concurrent', 'unconstrained', 'distribute'][clause + 1] FROM loop_clauses c WHERE c.loop = l.loop ORDER BY clause) AS clauses
FROM loop_rows l;
COMMENT ON VIEW loops IS 'One thread''s part in one execution of an OpenMP loop. Only the loops of meetings are listed.';
COMMENT ON COLUMN loops.loop IS 'The loop.';
COMMENT ON COLUMN loops.begun IS 'A segment of the task that ran it, from before its meetings.';
COMMENT ON COLUMN loops.stack IS 'Where its directive stands, or 0.';
COMMENT ON COLUMN loops.construct IS 'for, distribute, taskloop, or simd where that stands alone.';
COMMENT ON COLUMN loops.schedule IS 'static, which is also the default; dynamic, guided, auto or runtime; strict for a taskloop whose clause fixes the iterations of each task; or empty.';
COMMENT ON COLUMN loops.chunk IS 'The chunk of its schedule, or 0 if it has none.';
COMMENT ON COLUMN loops.iterations IS 'How many it has for all threads together; 0 for a taskloop or a simd loop.';
COMMENT ON COLUMN loops.lanes IS 'How many iterations may be the lanes of one vector: 1 without simd, and 2147483647 without safelen.';
COMMENT ON COLUMN loops.clauses IS 'A list: concurrent if it has order(concurrent), unconstrained if that is not reproducible, and distribute if it is part of a distribute that gives no chunk size.';

CREATE VIEW meetings AS
SELECT meeting, first_segment, first_site, first_loop, first_iteration,
  second_segment, second_site, second_loop, second_iteration, object, address, length,
  ['unknown', 'forward', 'backward'][direction + 1] AS direction
FROM meeting_rows;
COMMENT ON VIEW meetings IS 'Two iterations that one thread ran and that touched a common byte, at least one writing and not both atomically. A row stands for all meetings like it, and need be no race.';
COMMENT ON COLUMN meetings.meeting IS 'The meeting.';
COMMENT ON COLUMN meetings.first_segment IS 'The segment of the earlier access.';
COMMENT ON COLUMN meetings.first_site IS 'Its site.';
COMMENT ON COLUMN meetings.first_loop IS 'Its loop: refers to loops.';
COMMENT ON COLUMN meetings.first_iteration IS 'Its iteration, counted from 0 through all the loops that collapse joins.';
COMMENT ON COLUMN meetings.second_segment IS 'The segment of the later access, which may be the same.';
COMMENT ON COLUMN meetings.second_site IS 'Its site.';
COMMENT ON COLUMN meetings.second_loop IS 'Its loop: the same, or a later one with no barrier between.';
COMMENT ON COLUMN meetings.second_iteration IS 'Its iteration.';
COMMENT ON COLUMN meetings.object IS 'The object that both touch, or 0.';
COMMENT ON COLUMN meetings.address IS 'A byte that both touch.';
COMMENT ON COLUMN meetings.length IS 'How many bytes from that address on both touch.';
COMMENT ON COLUMN meetings.direction IS 'forward if the first site comes before the second in the body of a simd loop; backward if it comes after it, or is the same; or else unknown.';

CREATE VIEW transitions AS
WITH fired AS (
  SELECT step, 0 AS part, NULL AS access, CASE
    WHEN name = 'parallel_begin' THEN 'ParallelBegin'
    WHEN name = 'parallel_end' THEN 'ParallelEnd'
    WHEN name = 'implicit_task' AND endpoint = 'end' THEN 'ImplicitTaskEnd'
    WHEN name = 'implicit_task' THEN 'ImplicitTaskBegin'
    WHEN name = 'mutex_acquired' OR (name = 'reduction' AND endpoint = 'begin') THEN 'AcquireMutex'
    WHEN name = 'mutex_released' OR name = 'reduction' THEN 'ReleaseMutex'
    WHEN name = 'sync_region' AND kind LIKE 'barrier%' AND endpoint LIKE '%end' THEN 'Barrier'
  END AS rule
  FROM steps JOIN event_types USING (type)
  UNION ALL
  SELECT step, site, printf('%s 0x%x', kind, address) || coalesce(' line ' || nullif(line, 0), ''),
    'LoadStore'
  FROM steps JOIN footprints USING (footprint) JOIN sites USING (site)
), held AS (
  SELECT lockset, list(printf('0x%x', wait_id) ORDER BY mutex) AS mutexes
  FROM locksets JOIN mutex_rows USING (mutex) GROUP BY lockset
)
SELECT row_number() OVER (ORDER BY step, part, access) AS transition, step AS segment, thread, rule,
  text AS label, barrier_interval, coalesce(mutexes, []) AS mutexes, access
FROM fired JOIN steps USING (step) LEFT JOIN osl USING (label) LEFT JOIN held USING (lockset)
WHERE rule IS NOT NULL
ORDER BY transition;
COMMENT ON VIEW transitions IS 'The run as steps of the state machine, each with the state that it leads to.';
COMMENT ON COLUMN transitions.transition IS 'The row''s number. A segment''s accesses follow the event that starts it.';
COMMENT ON COLUMN transitions.segment IS 'The segment that the thread is in afterwards.';
COMMENT ON COLUMN transitions.thread IS 'The thread.';
COMMENT ON COLUMN transitions.rule IS 'The rule that fired.';
COMMENT ON COLUMN transitions.label IS 'The thread''s label afterwards; null once it has left its team.';
COMMENT ON COLUMN transitions.barrier_interval IS 'Its barrier interval afterwards.';
COMMENT ON COLUMN transitions.mutexes IS 'The wait ids of the mutexes that its task holds afterwards.';
COMMENT ON COLUMN transitions.access IS 'For LoadStore, the kind, first address and line.';

CREATE VIEW races AS
SELECT a.kind AS first_kind, a.file AS first_file, a.line AS first_line,
  b.kind AS second_kind, b.file AS second_file, b.line AS second_line,
  first_segment, first_site, second_segment, second_site, object, address,
  verdict = 'uncertain' AS uncertain, nullif(reason, '') AS reason, addresses, tasks, finding
FROM findings JOIN sites a ON a.site = first_site JOIN sites b ON b.site = second_site
WHERE verdict <> 'handoff'
ORDER BY a.location, b.location;
COMMENT ON VIEW races IS 'One race for each pair of source locations, with one pair of accesses that shows it.';
COMMENT ON COLUMN races.first_kind IS 'The kind of the first access.';
COMMENT ON COLUMN races.first_file IS 'Its file.';
COMMENT ON COLUMN races.first_line IS 'Its line.';
COMMENT ON COLUMN races.second_kind IS 'The kind of the second access.';
COMMENT ON COLUMN races.second_file IS 'Its file.';
COMMENT ON COLUMN races.second_line IS 'Its line.';
COMMENT ON COLUMN races.first_segment IS 'The segment of the first access.';
COMMENT ON COLUMN races.first_site IS 'Its site.';
COMMENT ON COLUMN races.second_segment IS 'The segment of the second access.';
COMMENT ON COLUMN races.second_site IS 'Its site.';
COMMENT ON COLUMN races.object IS 'The object that both touch, or 0.';
COMMENT ON COLUMN races.address IS 'A byte that both touch.';
COMMENT ON COLUMN races.uncertain IS 'Whether the trace leaves open that the two are ordered after all.';
COMMENT ON COLUMN races.reason IS 'Why it is uncertain.';
COMMENT ON COLUMN races.addresses IS 'At least this many addresses show it.';
COMMENT ON COLUMN races.tasks IS 'At least this many tasks take part in it.';
COMMENT ON COLUMN races.finding IS 'Its number among races and hand-offs: refers to explanations.';

CREATE VIEW handoffs AS
SELECT a.file AS first_file, a.line AS first_line, b.file AS second_file, b.line AS second_line,
  first_segment, first_site, second_segment, second_site, object, address, cell, finding
FROM findings JOIN sites a ON a.site = first_site JOIN sites b ON b.site = second_site
WHERE verdict = 'handoff'
ORDER BY a.location, b.location;
COMMENT ON VIEW handoffs IS 'Pairs of source locations that would race, but for a value observed under a lock.';
COMMENT ON COLUMN handoffs.first_file IS 'As races.first_file.';
COMMENT ON COLUMN handoffs.first_line IS 'As races.first_line.';
COMMENT ON COLUMN handoffs.second_file IS 'As races.second_file.';
COMMENT ON COLUMN handoffs.second_line IS 'As races.second_line.';
COMMENT ON COLUMN handoffs.first_segment IS 'As races.first_segment.';
COMMENT ON COLUMN handoffs.first_site IS 'As races.first_site.';
COMMENT ON COLUMN handoffs.second_segment IS 'As races.second_segment.';
COMMENT ON COLUMN handoffs.second_site IS 'As races.second_site.';
COMMENT ON COLUMN handoffs.object IS 'As races.object.';
COMMENT ON COLUMN handoffs.address IS 'As races.address.';
COMMENT ON COLUMN handoffs.cell IS 'The address of the value that was observed.';
COMMENT ON COLUMN handoffs.finding IS 'As races.finding.';
