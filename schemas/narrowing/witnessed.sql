-- The runs of each access that was found to race.
SELECT segment, site, block, task, address, length, stride, count, sites.size
FROM witnessed JOIN steps ON step = segment JOIN footprints USING (footprint, site, block)
JOIN sites USING (site)
