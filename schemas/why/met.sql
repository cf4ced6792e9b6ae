-- Two iterations of one thread that met at the sites $first and $second.
SELECT first_segment, first_site, second_segment, second_site, object, address, length, meeting
FROM meeting_rows
WHERE (first_site IN ($first) AND second_site IN ($second)) OR (first_site IN ($second) AND second_site IN ($first))
ORDER BY meeting LIMIT 1
