SELECT loop, begun, ['for', 'distribute', 'taskloop', 'simd'][construct + 1],
  ['', 'static', 'dynamic', 'guided', 'auto', 'runtime', 'strict'][schedule + 1], chunk, iterations, lanes
FROM asked_loops
