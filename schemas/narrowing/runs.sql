-- Every run that is to be swept, in the order of the sweep.
SELECT shape, block, address, length, stride, count, footprint, lockset, site, strand
FROM groups JOIN shapes USING (batch) JOIN footprints USING (footprint)
WHERE batch = shape
ORDER BY shape, block, address
