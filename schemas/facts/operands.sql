-- keyed
SELECT step, id, related, value, size FROM scope
