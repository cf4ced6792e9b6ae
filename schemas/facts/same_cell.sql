SELECT DISTINCT pair, step, site, kind, if((s.file, s.line) <> (sites.file, sites.line), 'indirect', role), location
FROM (SELECT pair, address AS cell, unnest([first, second]) AS step FROM candidates SEMI JOIN explained USING (pair))
JOIN scope USING (step) JOIN footprints USING (footprint) JOIN sites USING (site)
LEFT JOIN sources s ON s.pc = sites.pc AND depth = 0
WHERE cell >= address AND cell < address + (count - 1) * stride + length
  AND (count = 1 OR (cell - address) % stride < length)
