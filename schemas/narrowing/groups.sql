-- The segments of a batch that share a footprint and a lockset are swept once, as a group.
-- `strand` is the one task or unit that all of them lie in, or 0 if there are several.
CREATE OR REPLACE TABLE groups AS
SELECT batch, footprint, lockset,
  CASE WHEN min(strand) = max(strand) THEN min(strand) ELSE 0 END AS strand
FROM (
  SELECT batch, footprint, lockset, greatest(task, unit) AS strand
  FROM steps WHERE footprint <> 0 AND batch <> 0
)
GROUP BY ALL;

-- Batches with the same groups, divided among strands in the same way, overlap in the same places.
-- The first of them, their `shape`, is swept for all.
CREATE OR REPLACE TABLE shapes AS
SELECT batch, min(batch) OVER (PARTITION BY signature) AS shape
FROM (
  SELECT batch, sum(hash(content, shared)) AS signature
  FROM (
    SELECT batch, strand = 0 AS shared, sum(hash(footprint::BIGINT << 32 | lockset)) AS content
    FROM groups GROUP BY batch, strand
  )
  GROUP BY batch
);
