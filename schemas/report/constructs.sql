-- What encloses each segment of a finding, innermost first: its task and that task's ancestors up to
-- its thread, and the constructs that are open in each.
WITH RECURSIVE lineage(segment, batch, level, task, moment) AS (
  SELECT step, batch, 0, task, step FROM early_steps
  WHERE step IN (SELECT unnest([first_segment, second_segment]) FROM findings)
  UNION ALL
  SELECT segment, l.batch, level + 1, parent, if(kind = 1, region, task)
  FROM lineage l JOIN task_rows USING (task) WHERE kind <> 0 AND parent BETWEEN 1 AND task - 1
), turns AS (
  SELECT step, task, batch, stack, endpoint, if(name = 'masked', name, kind) AS kind,
    if(kind = 'taskloop', kind, name) AS family
  FROM early_steps JOIN event_types USING (type)
  WHERE name IN ('work', 'masked') AND task IN (SELECT task FROM lineage)
), sections AS (
  -- In gcc's code the runtime takes sections for a dynamic loop, but the plugin marks each.
  SELECT segment, level, max(step) AS latest_section
  FROM lineage JOIN early_steps s USING (task, batch) JOIN event_types e USING (type)
  WHERE name = 'dispatch' AND e.kind = 'section' AND step <= moment
  GROUP BY segment, level
)
SELECT segment, level, 0 AS outer_part, step AS event,
  if(kind = 'loop_dynamic' AND latest_section > step, 'sections', kind) AS construct, stack, 0 AS member, 0 AS team_size, 0 AS barriers
FROM lineage JOIN turns USING (task, batch) LEFT JOIN sections USING (segment, level) WHERE step <= moment
QUALIFY step = max(step) OVER (PARTITION BY segment, level, family) AND endpoint = 'begin'
  AND kind <> 'single_other'
UNION ALL
SELECT segment, level, 1, if(t.kind = 1, region, t.task),
  if(t.kind = 1, ['parallel', 'teams', 'simd'][r.kind + 1], if(t.kind = 0, 'thread', 'task')),
  if(t.kind = 1, r.stack, t.stack), detail, if(t.kind = 1, team_size, 0), barriers
FROM lineage JOIN task_rows t USING (task) LEFT JOIN region_rows r USING (region)
WHERE t.kind <> 0 OR t.parent <> 0
ORDER BY segment, level, outer_part, event DESC
