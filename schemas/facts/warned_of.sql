SELECT DISTINCT cause FROM warnings WHERE incomplete
