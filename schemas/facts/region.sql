-- keyed
SELECT region, task, team_size, ended FROM rows_in_scope('region_rows') WHERE in_scope(region, ended)
