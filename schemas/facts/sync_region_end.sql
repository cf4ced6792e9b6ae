-- keyed
SELECT step, kind, task, greatest(task, unit) FROM scope JOIN event_types USING (type)
WHERE name = 'sync_region' AND endpoint <> 'begin' AND task <> 0
