SELECT object, kind, task, thread FROM rows_in_scope('object_rows') JOIN event_types USING (type)
