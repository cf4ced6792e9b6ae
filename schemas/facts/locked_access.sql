-- Two pieces of memory overlap if one holds the first byte of the other, so a cell is any address
-- at which a piece starts. Only cells that some section reads and some section writes are listed.
WITH locked AS (
  SELECT step, footprint, mutex FROM scope JOIN locksets USING (lockset) WHERE footprint <> 0
), runs AS (
  SELECT footprint, mutex, f.* EXCLUDE footprint, kind, role
  FROM (SELECT DISTINCT footprint, mutex FROM locked) JOIN footprints f USING (footprint)
  JOIN sites USING (site)
  WHERE kind IN ('read', 'write')
), pieces AS (
  SELECT footprint, mutex, block, kind, role, address + piece * stride AS address, length
  FROM runs, range(least(count, 4096)) p(piece)
  WHERE (mutex, block) IN (SELECT mutex, block FROM runs GROUP BY ALL HAVING min(kind) <> max(kind))
), cells AS (
  SELECT DISTINCT mutex, block, address AS cell, address >> 10 AS page FROM pieces
), covering AS (
  SELECT DISTINCT footprint, mutex, block, cell, kind, role
  FROM (
    SELECT *, unnest(range(address >> 10, ((address + least(length, 1 << 24) - 1) >> 10) + 1)) AS page
    FROM pieces
  ) JOIN cells USING (mutex, block, page)
  WHERE cell >= address AND cell < address + length
  WINDOW same AS (PARTITION BY mutex, block, cell)
  QUALIFY min(kind) OVER same <> max(kind) OVER same
)
SELECT DISTINCT step, mutex, cell, kind, role FROM locked JOIN covering USING (footprint, mutex)
