-- keyed
SELECT task, detail, taskgroup FROM scope_tasks WHERE kind = 2
