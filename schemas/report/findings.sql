-- Each finding, in the order of its source locations.
WITH states AS (
  -- Several functions may share one hidden state. It is named after one that takes part.
  SELECT finding, min(h.function) AS library_function
  FROM findings f JOIN hidden_states h ON f.address >= h.address AND f.address < h.address + h.size
  JOIN sites s ON s.pc = h.pc AND s.site IN (first_site, second_site)
  GROUP BY finding
)
SELECT finding, verdict, address, length, reason, cell, addresses, tasks,
  first_segment, first_site, second_segment, second_site, coalesce(library_function, '') AS library_function
FROM findings LEFT JOIN states USING (finding)
ORDER BY finding
