-- Keeps what the rules had to say about those findings.
INSERT INTO explanations SELECT c0, 'reason', c1, c2, c3 FROM $because
UNION ALL SELECT c0, 'cure', 0, c1, 0 FROM $cure;
INSERT INTO protections FROM $protected_by;
TRUNCATE candidates;
TRUNCATE explained;
