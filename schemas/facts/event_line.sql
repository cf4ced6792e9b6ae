-- optional
WITH RECURSIVE frames(stack, level, pc, caller) AS (
  SELECT stack, 0, pc, caller FROM stacks
  UNION ALL
  SELECT f.stack, level + 1, s.pc, s.caller FROM frames f JOIN stacks s ON s.stack = f.caller
  WHERE s.caller < s.stack
), lines AS (
  SELECT DISTINCT ON (stack) stack, file, line FROM frames JOIN sources USING (pc)
  WHERE file <> '' AND NOT regexp_matches(file, '(^|/sysroot)/usr/(local/)?include/|/include/c\+\+/|/lib(64)?/(gcc|clang)/')
  ORDER BY stack, level, depth
)
SELECT step, file, line FROM scope JOIN lines USING (stack)
