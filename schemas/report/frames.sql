-- The stack frames that are alive during each segment of a finding, oldest first.
SELECT segment, begun, pc, base
FROM (SELECT DISTINCT unnest([first_segment, second_segment]) AS segment FROM findings)
JOIN stack_frames ON segment BETWEEN begun AND ended - 1
ORDER BY segment, begun, base DESC
