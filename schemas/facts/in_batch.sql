-- keyed
SELECT step, batch FROM scope WHERE task <> 0
