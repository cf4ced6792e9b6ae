-- keyed
SELECT pair, first, first_site, second, second_site FROM candidates
