SELECT lockset, mutex FROM read_locks
