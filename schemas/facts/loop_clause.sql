SELECT loop, ['concurrent', 'unconstrained', 'distribute'][clause + 1]
FROM loop_clauses SEMI JOIN asked_loops USING (loop)
