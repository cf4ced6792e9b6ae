-- The segments that have a wanted footprint in a wanted batch. Batch 0 stands for all.
FROM (
  SELECT batch * (SELECT sign(max(batch)) FROM wanted) AS batch, footprint, lockset, step,
    greatest(task, unit) AS strand, label
  FROM steps WHERE task <> 0 AND footprint <> 0
) SEMI JOIN wanted USING (batch, footprint)
ORDER BY step
