-- keyed
SELECT task, parent, depth, region, last_segment FROM scope_tasks
