SELECT DISTINCT lockset, contention_group FROM locksets
