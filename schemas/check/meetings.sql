-- The meetings, each with what the check must know of its two segments, by when their loops began.
WITH sides AS (
  SELECT step, greatest(task, unit) AS strand, label, lockset, batch
  FROM offspan_rows_about('steps', $first, $last)
  WHERE step IN (SELECT unnest([first_segment, second_segment]) FROM meeting_rows)
)
SELECT meeting, least(l.begun, first_segment) AS begun, b.batch, block, object, address, length,
  first_segment, a.strand, a.label, a.lockset, first_site,
  second_segment, b.strand, b.label, b.lockset, second_site
FROM meeting_rows
JOIN loop_rows l ON l.loop = first_loop
JOIN sides a ON a.step = first_segment
JOIN sides b ON b.step = second_segment
ORDER BY begun, meeting
