SELECT value FROM meta WHERE key = 'trace_format' AND value <> 'SWORD log'
