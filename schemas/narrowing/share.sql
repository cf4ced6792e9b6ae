-- Keeps the batches that start within a share of all groups.
DELETE FROM groups WHERE batch IN (
  SELECT batch FROM (
    SELECT batch, (sum(count(*)) OVER (ORDER BY batch) - count(*)) / sum(count(*)) OVER () AS start
    FROM groups GROUP BY batch
  )
  WHERE start < '$from'::DOUBLE OR start >= '$to'::DOUBLE
)
