-- The frames of the stacks that findings refer to, innermost first.
WITH RECURSIVE walk(innermost, stack, level) AS (
  SELECT DISTINCT stack, stack, 0 FROM sites
  WHERE site IN (SELECT unnest([first_site, second_site]) FROM findings)
  UNION ALL
  SELECT innermost, caller, level + 1 FROM walk JOIN stacks USING (stack) WHERE caller < stack
)
SELECT innermost, coalesce(function, ''), coalesce(file, ''), line, col, pc
FROM walk JOIN stacks USING (stack) LEFT JOIN sources USING (pc)
ORDER BY innermost, level, depth
