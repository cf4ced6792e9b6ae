-- Poses every candidate that was asked, once. An attempt that was given up has asked some twice.
INSERT INTO candidates SELECT min(pair), * EXCLUDE (pair) FROM judged GROUP BY ALL
