-- The gravest pair that the check reported between the sites $first and $second, in recorded order.
WITH ordered AS (
  SELECT finding, verdict, object, address, length,
    least(first_segment, second_segment) AS a, greatest(first_segment, second_segment) AS b,
    if(first_segment < second_segment, first_site, second_site) AS site_a,
    if(first_segment < second_segment, second_site, first_site) AS site_b
  FROM findings
  WHERE (first_site IN ($first) AND second_site IN ($second)) OR (first_site IN ($second) AND second_site IN ($first))
)
SELECT a, coalesce(m.first_site, site_a), b, coalesce(m.second_site, site_b), f.object, f.address, f.length,
  coalesce(meeting, 0)
FROM ordered f
LEFT JOIN meeting_rows m ON m.first_segment = a AND m.second_segment = b AND m.address = f.address
  AND list_sort([m.first_site, m.second_site]) = list_sort([site_a, site_b])
ORDER BY list_position(['race', 'uncertain', 'handoff'], verdict), finding, meeting
