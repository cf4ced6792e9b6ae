-- The words that pointed into the used blocks at a fork, with the first segment of a region to write each.
WITH words AS (
  FROM pointers WHERE object IN (SELECT object FROM used_blocks WHERE kind IN ('heap', 'stack'))
), writes AS (
  SELECT w.address, begun, ended, footprint
  FROM words w JOIN footprints f ON w.address >= f.address AND w.address < f.address + f.length
  JOIN sites USING (site) WHERE kind LIKE '%write'
), assignments AS (
  SELECT address, begun, min(step) AS assigned
  FROM writes JOIN early_steps USING (footprint) WHERE step BETWEEN begun AND ended AND batch <> 0
  GROUP BY address, begun
)
SELECT object, begun, ended, address, target, coalesce(assigned, 2147483647)
FROM words LEFT JOIN assignments USING (address, begun)
