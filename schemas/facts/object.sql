SELECT object, kind, task, thread FROM object_rows JOIN event_types USING (type)
WHERE object IN (SELECT object FROM candidates UNION SELECT object FROM touches)
