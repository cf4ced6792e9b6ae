-- keyed
SELECT step, task, label, lockset FROM scope WHERE task <> 0
