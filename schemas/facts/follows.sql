-- keyed
SELECT step, previous FROM scope WHERE task <> 0
