SELECT loop, coalesce(line, 0)
FROM asked_loops LEFT JOIN stacks USING (stack) LEFT JOIN (FROM sources WHERE depth = 0) USING (pc)
