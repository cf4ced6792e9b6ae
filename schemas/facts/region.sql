SELECT region, task, team_size, if(ended <= getvariable('last_event'), ended, 0)
FROM rows_in_scope('region_rows') WHERE in_scope(region, ended)
