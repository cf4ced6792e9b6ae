-- keyed
SELECT step, task, greatest(task, unit) FROM scope WHERE task <> 0
