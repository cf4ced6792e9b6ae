-- What the rules say about each finding, with the place of the event that it is about.
SELECT finding, e.kind, text, coalesce(r.stack, t.stack, s.stack, 0)
FROM explanations e
LEFT JOIN region_rows r ON r.region = event
LEFT JOIN task_rows t ON t.task = event
LEFT JOIN early_steps s ON s.step = event
ORDER BY finding, position, text, event
