-- optional
SELECT DISTINCT step, site, coalesce(o.object, f.block), f.address, length, stride, count
FROM scope JOIN footprints f USING (footprint)
ASOF LEFT JOIN object_rows o ON o.block = f.block AND o.object <= step
