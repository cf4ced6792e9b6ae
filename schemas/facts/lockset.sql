SELECT lockset, mutex FROM locksets
