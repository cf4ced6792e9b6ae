-- keyed
SELECT step, thread FROM scope WHERE task <> 0
