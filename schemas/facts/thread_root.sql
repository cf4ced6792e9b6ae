SELECT task, root FROM thread_tasks
