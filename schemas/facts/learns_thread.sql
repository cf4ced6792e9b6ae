-- A task keeps what it learnt before the batches in question.
WITH known AS (FROM steps SEMI JOIN scope_tasks USING (task)),
thread_local AS (
  SELECT DISTINCT footprint, o.thread
  FROM object_rows o JOIN event_types USING (type) JOIN footprints USING (block)
  WHERE kind = 'tls'
)
SELECT greatest(task, unit), 'thread_number' FROM known JOIN event_types USING (type)
WHERE name = 'thread_number'
UNION
SELECT greatest(task, unit), 'tls' FROM known SEMI JOIN thread_local USING (footprint, thread)
