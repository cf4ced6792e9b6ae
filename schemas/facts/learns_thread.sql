SELECT strand, ['thread_number', 'tls'][how + 1] FROM thread_knowledge
