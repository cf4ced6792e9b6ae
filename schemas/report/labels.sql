-- The labels of the findings' segments, with those that they extend.
WITH RECURSIVE wanted(label) AS (
  SELECT label FROM early_steps WHERE step IN (SELECT unnest([first_segment, second_segment]) FROM findings)
  UNION
  SELECT parent FROM wanted JOIN labels USING (label)
)
SELECT label, parent, thread_offset, span, barrier_interval FROM labels SEMI JOIN wanted USING (label)
ORDER BY label
