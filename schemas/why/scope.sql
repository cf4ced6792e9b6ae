-- The events of the batches of the segments $first and $second, with the loop of the meeting $meeting.
WITH batches AS (
  SELECT batch FROM offspan_rows_about('steps', $first, $first) WHERE step = $first
  UNION
  SELECT batch FROM offspan_rows_about('steps', $second, $second) WHERE step = $second
)
SELECT least(min(batch), $first, (SELECT begun FROM meeting_rows JOIN loop_rows ON loop = first_loop WHERE meeting = $meeting)),
  max(step)
FROM offspan_rows_about('steps', $first, 2147483647) SEMI JOIN batches USING (batch)
