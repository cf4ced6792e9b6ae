-- keyed
SELECT task, region, detail, barriers FROM scope_tasks WHERE kind = 1
