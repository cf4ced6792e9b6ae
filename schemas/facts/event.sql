-- keyed
SELECT step, name, kind, endpoint, subject FROM scope JOIN event_types USING (type)
