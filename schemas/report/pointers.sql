-- The words that lead to the used blocks, each with the first segment that wrote it unseen. A word of
-- a variable has no holder, and is read anew at each fork.
WITH RECURSIVE reached(object) AS (
  SELECT object FROM used_blocks WHERE kind IN ('heap', 'stack')
  UNION
  SELECT holder FROM heap_pointers JOIN reached USING (object)
), words AS (
  SELECT object, begun, ended, address, target, 0 AS holder FROM pointers SEMI JOIN reached USING (object)
  UNION
  SELECT object, begun, 2147483647, address, target, holder FROM heap_pointers SEMI JOIN reached USING (object)
), writes AS (
  SELECT w.address, begun, ended, holder, footprint
  FROM words w JOIN (FROM footprints SEMI JOIN (FROM sites WHERE kind LIKE '%write') USING (site)) f
    ON w.address >= f.address AND w.address < f.address + (count - 1) * stride + length
  WHERE stride = 0 OR (w.address - f.address) % stride < length
), assignments AS (
  SELECT address, begun, min(step) AS assigned
  FROM writes JOIN early_steps USING (footprint)
  WHERE step BETWEEN begun AND ended AND (batch <> 0 OR holder <> 0)
  GROUP BY address, begun
)
SELECT w.object, begun, ended, w.address, target, coalesce(assigned, 2147483647) AS assigned,
  holder, coalesce(o.address, 0) AS holder_start, coalesce(o.size, 0) AS holder_size
FROM words w LEFT JOIN assignments USING (address, begun) LEFT JOIN object_rows o ON o.object = holder
