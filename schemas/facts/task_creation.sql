SELECT step, previous, task, greatest(task, unit) FROM scope
WHERE type IN (SELECT type FROM event_types WHERE name = 'task_create')
