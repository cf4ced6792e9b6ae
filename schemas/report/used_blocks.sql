-- The object around each address that a finding names, by the earliest segment that is concerned.
CREATE OR REPLACE TEMP TABLE used_blocks AS
WITH sought AS (
  -- The object of a cell or a mutex is the latest to have been allocated around it.
  SELECT least(first_segment, second_segment) AS segment, cell AS used FROM findings WHERE verdict = 'handoff'
  UNION
  SELECT segment, wait_id FROM protections JOIN mutex_rows USING (mutex)
), uses AS (
  SELECT least(first_segment, second_segment) AS segment, address AS used, object FROM findings
  UNION
  SELECT segment, used, max(object)
  FROM sought JOIN object_rows ON used >= address AND used < address + size
  WHERE object <= segment AND (segment, used) NOT IN (SELECT (least(first_segment, second_segment), address) FROM findings)
  GROUP BY segment, used
)
SELECT segment, used, object, t.kind, o.address, o.size, coalesce(if(t.kind = 'task', owner.stack, o.stack), 0) AS stack
FROM uses
JOIN object_rows o USING (object)
JOIN event_types t USING (type)
LEFT JOIN task_rows owner ON owner.task = o.task
