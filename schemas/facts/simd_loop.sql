SELECT region FROM region_rows WHERE kind = 2
