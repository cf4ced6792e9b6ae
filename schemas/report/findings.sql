-- Each finding with its two sides, in the order of their source locations.
SELECT verdict, address, length, reason,
  a.kind, a.size, first.thread, a.stack, a.function, a.file, a.line, a.col, a.pc,
  b.kind, b.size, second.thread, b.stack, b.function, b.file, b.line, b.col, b.pc, cell
FROM findings
JOIN sites a ON a.site = first_site
JOIN sites b ON b.site = second_site
JOIN steps first ON first.step = first_segment
JOIN steps second ON second.step = second_segment
ORDER BY a.location, b.location
