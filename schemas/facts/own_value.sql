SELECT strand, ['compiler', 'lock', 'atomic'][how - 1] FROM thread_knowledge WHERE how >= 2
