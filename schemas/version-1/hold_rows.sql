-- A database of version 1 has its holds only as the events at their two ends.
WITH ends AS (
  SELECT step, subject, task, name = 'mutex_acquired' OR endpoint = 'begin' AS acquires
  FROM steps JOIN event_types USING (type)
  WHERE name IN ('mutex_acquired', 'mutex_released', 'reduction') AND subject <> 0
)
SELECT a.step AS acquired, a.task, a.subject AS mutex, coalesce(r.step, 0) AS released
FROM ends a LEFT JOIN ends r ON r.subject = a.step AND NOT r.acquires
WHERE a.acquires
