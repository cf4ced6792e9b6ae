-- The mutexes that cover each side of a finding, with their addresses and the place of their latest acquisition.
WITH acquisitions AS (
  SELECT step, subject AS mutex, stack FROM early_steps JOIN event_types USING (type)
  WHERE name = 'mutex_acquired' AND subject IN (SELECT mutex FROM protections)
)
SELECT segment,
  if(bool_or(r.mutex IS NOT NULL), 'read_lock',
    coalesce(min(if(t.name = 'reduction', t.name, t.kind)), 'mutexinoutset')),
  coalesce(min(wait_id) FILTER (t.kind <> 'critical'), 0), coalesce(arg_max(a.stack, a.step), 0)
FROM (SELECT DISTINCT segment, mutex FROM protections) p
LEFT JOIN mutex_rows m USING (mutex)
LEFT JOIN (SELECT step, mutex FROM read_locks JOIN early_steps USING (lockset)) r
  ON r.step = segment AND r.mutex = p.mutex
LEFT JOIN event_types t USING (type)
LEFT JOIN acquisitions a ON a.mutex = p.mutex AND a.step <= segment
GROUP BY segment, p.mutex
ORDER BY segment, p.mutex
