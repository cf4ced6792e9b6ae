SELECT acquired, task, mutex, if(released BETWEEN 1 AND getvariable('last_event'), released, 2147483647)
FROM rows_in_scope('hold_rows') WHERE in_scope(acquired, released)
