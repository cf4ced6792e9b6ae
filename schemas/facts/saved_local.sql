-- Walks up the stack of the first access, as far as the body of its region or task.
WITH RECURSIVE frames(pair, scope, level, pc, caller) AS (
  SELECT pair, scope, 0, stacks.pc, caller
  FROM (FROM candidates SEMI JOIN explained USING (pair))
  JOIN declarations d ON storage = 'initialised' AND address >= place AND address < place + d.size
  JOIN sites ON site = first_site JOIN stacks USING (stack)
  UNION ALL
  SELECT pair, scope, level + 1, s.pc, s.caller FROM frames f JOIN stacks s ON s.stack = f.caller
  WHERE s.caller < s.stack
)
SELECT DISTINCT pair FROM (
  SELECT pair, scope, function,
    bool_or(regexp_matches(function, '\._?omp[._]')) OVER (PARTITION BY pair, scope ORDER BY level, depth) AS outside
  FROM frames JOIN sources USING (pc)
)
WHERE NOT outside AND regexp_full_match(function, '(__\w+_MOD_|_Q.*P)?' || regexp_escape(scope) || '(_|\.\w+)*')
