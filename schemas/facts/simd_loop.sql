SELECT step FROM steps JOIN event_types USING (type) WHERE name = 'parallel_begin' AND kind = 'simd'
