-- Each finding with the memory that it is about, in the order of its source locations.
WITH named AS (
  SELECT finding, name, '' AS function, g.address, g.size, 0 AS begun
  FROM findings f JOIN globals g ON f.address >= g.address AND f.address < g.address + g.size
  WHERE object = 0
  UNION ALL
  -- Where a frame gave way to another within the earlier segment, the older is the shared one.
  SELECT finding, name, function, base + displacement, size, begun
  FROM findings f, stack_frames JOIN locals USING (pc)
  WHERE f.address >= base + displacement AND f.address < base + displacement + size
    AND least(first_segment, second_segment) BETWEEN begun AND ended - 1
  QUALIFY begun = min(begun) OVER (PARTITION BY finding)
), variables AS (
  -- An optimiser lets variables share their bytes.
  SELECT finding, string_agg(DISTINCT name, ' or ' ORDER BY name) AS name, min(function) AS function,
    min(address) AS address, max(size) AS size
  FROM named GROUP BY finding
), states AS (
  -- Several functions may share one state. It is named after one that takes part.
  SELECT finding, min(h.function) AS function
  FROM findings f JOIN hidden_states h ON f.address >= h.address AND f.address < h.address + h.size
  JOIN sites s ON s.pc = h.pc AND s.site IN (first_site, second_site)
  GROUP BY finding
)
SELECT finding, verdict, f.address, length, reason, cell, addresses, tasks,
  first_segment, first_site, second_segment, second_site,
  if(h.finding IS NULL, coalesce(t.kind, if(v.name IS NULL, 'unknown', 'global')), 'library') AS memory,
  coalesce(v.name, '') AS name, coalesce(h.function, v.function, '') AS function,
  coalesce(v.address, o.address, f.address) AS start,
  coalesce(v.size, o.size, 0) AS size, coalesce(if(t.kind = 'task', owner.stack, o.stack), 0) AS stack
FROM findings f
LEFT JOIN variables v USING (finding)
LEFT JOIN states h USING (finding)
LEFT JOIN object_rows o USING (object)
LEFT JOIN event_types t USING (type)
LEFT JOIN task_rows owner ON owner.task = o.task
ORDER BY finding
