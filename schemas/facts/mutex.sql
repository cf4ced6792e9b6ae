SELECT mutex, CASE name WHEN 'reduction' THEN name ELSE kind END
FROM mutex_rows JOIN event_types USING (type)
