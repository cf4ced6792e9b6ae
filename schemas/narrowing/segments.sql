-- The segments that have a wanted footprint, in every batch of the wanted shape.
SELECT shape, CASE WHEN shape = 0 THEN 0 ELSE batch END AS batch, footprint, lockset, step,
  greatest(task, unit) AS strand, label
FROM steps JOIN shapes USING (batch) SEMI JOIN wanted USING (shape, footprint)
WHERE task <> 0
ORDER BY 2, step
