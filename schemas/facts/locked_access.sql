-- Two pieces of memory overlap if one holds the first byte of the other, so a cell is any address
-- at which a piece starts. Only cells that some section reads and some section writes are listed.
WITH locked AS (
  SELECT step, footprint, mutex FROM scope JOIN locksets USING (lockset) WHERE footprint <> 0
), runs AS (
  SELECT footprint, f.* EXCLUDE footprint, replace(kind, 'atomic_', '') AS kind, role
  FROM (SELECT DISTINCT footprint FROM locked) JOIN footprints f USING (footprint)
  JOIN sites USING (site)
  WHERE sites.kind <> 'free'
), pieces AS (
  SELECT footprint, block, kind, role, address + piece * stride AS address, length
  FROM runs, range(count) p(piece)
  WHERE block IN (SELECT block FROM runs GROUP BY ALL HAVING min(kind) <> max(kind))
), cells AS (
  SELECT DISTINCT block, address AS cell, address >> 10 AS page FROM pieces
), covering AS (
  SELECT DISTINCT footprint, block, cell, kind, role
  FROM (
    SELECT *, unnest(range(address >> 10, ((address + length - 1) >> 10) + 1)) AS page FROM pieces
  ) JOIN cells USING (block, page)
  WHERE cell >= address AND cell < address + length
  WINDOW same AS (PARTITION BY block, cell)
  QUALIFY min(kind) OVER same <> max(kind) OVER same
)
SELECT DISTINCT step, mutex, cell, kind, role FROM locked JOIN covering USING (footprint)
