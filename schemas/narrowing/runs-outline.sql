-- The outlines of all groups, in the order of the sweep. Kinds stand in for sites.
SELECT batch, block, address, length, stride, count, footprint, lockset, kind, strand, own
FROM groups JOIN outlines USING (footprint)
ORDER BY batch, block, address
