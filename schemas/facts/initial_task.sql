SELECT task FROM task_rows WHERE kind = 0
