-- keyed
SELECT step, task, greatest(task, unit, coalesce(sequence, 0))
FROM scope LEFT JOIN sequence_rows USING (step) WHERE task <> 0
