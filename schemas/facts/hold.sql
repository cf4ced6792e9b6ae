-- A hold may have begun long before the batches in question.
WITH edges AS (
  SELECT step, subject, task, batch, name = 'mutex_acquired' OR endpoint = 'begin' AS acquires
  FROM steps JOIN event_types USING (type)
  WHERE name IN ('mutex_acquired', 'mutex_released', 'reduction') AND subject <> 0
)
SELECT a.step, a.task, a.subject, coalesce(r.step, 2147483647)
FROM edges a LEFT JOIN edges r ON r.subject = a.step AND NOT r.acquires
WHERE a.acquires AND a.batch <= getvariable('last_batch')
  AND (r.step IS NULL OR r.step >= getvariable('first_batch'))
