SELECT unit, task, max(step) FROM scope WHERE unit <> 0 GROUP BY unit, task
