-- Puts some findings to the rules once more, with their sides back in recorded order.
INSERT INTO candidates
SELECT finding,
  least(first_segment, second_segment), if(first_segment < second_segment, first_site, second_site),
  greatest(first_segment, second_segment), if(first_segment < second_segment, second_site, first_site),
  object, address, length
FROM findings WHERE finding IN ($findings);
INSERT INTO explained SELECT finding, addresses FROM findings WHERE finding IN ($findings);
