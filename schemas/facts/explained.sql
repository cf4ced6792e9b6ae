-- keyed
SELECT pair, addresses FROM explained
