SELECT task, detail FROM scope_tasks WHERE kind = 0 AND parent <> 0
