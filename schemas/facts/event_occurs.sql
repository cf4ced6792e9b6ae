SELECT DISTINCT name, kind FROM event_types
