SELECT pc, address, size, function, twin FROM hidden_states
