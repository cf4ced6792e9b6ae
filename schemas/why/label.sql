-- The pairs of the label $label.
WITH RECURSIVE prefixes(label) AS (
  SELECT $label::INTEGER UNION SELECT parent FROM prefixes JOIN labels USING (label)
)
SELECT coalesce(string_agg(concat('[', thread_offset, ',', span, ']'), '' ORDER BY depth), '[]')
  || coalesce('+' || nullif(arg_max(barrier_interval, depth), 0), '')
FROM labels SEMI JOIN prefixes USING (label)
