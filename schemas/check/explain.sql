-- Puts some findings to the rules once more, with their sides back in recorded order.
INSERT INTO candidates
SELECT finding,
  least(first_segment, second_segment), if(first_segment < second_segment, first_site, second_site),
  greatest(first_segment, second_segment), if(first_segment < second_segment, second_site, first_site),
  object, address, length, meeting
FROM findings JOIN (VALUES $findings) asked(finding, meeting) USING (finding);
-- The sides of a meeting within one segment are in the order of their iterations.
UPDATE candidates SET first_site = m.first_site, second_site = m.second_site
FROM meeting_rows m WHERE candidates.meeting = m.meeting;
INSERT INTO explained SELECT finding, addresses FROM findings SEMI JOIN candidates ON pair = finding;
