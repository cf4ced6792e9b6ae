-- The whole trace as one batch, with nothing known about strands.
SELECT 0, block, address, length, stride, count, footprint, lockset, site, 0, 0
FROM (SELECT DISTINCT footprint, lockset FROM steps WHERE task <> 0) JOIN footprints USING (footprint)
ORDER BY block, address
