-- keyed
SELECT pair, object, address, length FROM candidates
