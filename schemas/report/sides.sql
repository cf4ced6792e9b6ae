-- The accesses of the findings.
SELECT DISTINCT step, site, kind, sites.size, thread, label, sites.stack
FROM (SELECT unnest([first_segment, second_segment]) AS step, unnest([first_site, second_site]) AS site FROM findings)
JOIN early_steps USING (step) JOIN sites USING (site)
