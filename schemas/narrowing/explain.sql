-- Puts each finding to the rules once more, with its sides back in recorded order.
INSERT INTO candidates
SELECT finding,
  least(first_segment, second_segment), if(first_segment < second_segment, first_site, second_site),
  greatest(first_segment, second_segment), if(first_segment < second_segment, second_site, first_site),
  object, address, length
FROM findings;
INSERT INTO explained SELECT finding, addresses FROM findings;
