-- The segments with accesses in the wanted batches, up to a last one. Batch 0 stands for all.
FROM (
  SELECT batch * (SELECT sign(max(batch)) FROM wanted) AS batch, footprint, lockset, step,
    greatest(task, unit) AS strand, label
  FROM steps WHERE task <> 0 AND footprint <> 0 AND step <= $last
) SEMI JOIN wanted USING (batch)
ORDER BY step
