-- The runs that reach into the bytes which the outlines could not clear.
SELECT batch, block, address, length, stride, count, footprint, lockset, site, strand, own
FROM suspects JOIN groups USING (batch, footprint) JOIN footprints USING (footprint, block)
WHERE address < high AND address + (count - 1) * stride + length > low
ORDER BY batch, block, address
