-- The event $event: its thread, its words, and the frames of its stack that have a line, innermost first.
WITH RECURSIVE asked AS (
  FROM offspan_rows_about('steps', $event, $event) JOIN event_types USING (type) WHERE step = $event
), frames(level, stack) AS (
  SELECT 0, stack FROM asked
  UNION ALL
  SELECT level + 1, caller FROM frames JOIN stacks USING (stack) WHERE caller < stack
)
SELECT thread, concat_ws(' ', name, nullif(kind, ''), nullif(endpoint, '')), coalesce(file, ''), coalesce(line, 0)
FROM asked LEFT JOIN (FROM frames JOIN stacks USING (stack) JOIN sources USING (pc) WHERE line > 0) ON true
ORDER BY level, depth
