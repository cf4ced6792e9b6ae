SELECT DISTINCT strand, ['thread_number', 'tls', 'own_value'][least(how, 2) + 1] FROM thread_knowledge
