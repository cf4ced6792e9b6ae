SELECT region, task, team_size, ended FROM region_rows
WHERE region IN (SELECT region FROM scope_tasks) OR getvariable('first_batch') = 0
