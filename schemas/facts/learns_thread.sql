SELECT strand, ['thread_number', 'tls', 'own_value'][how + 1] FROM thread_knowledge
