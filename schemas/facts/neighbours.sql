SELECT first, second FROM neighbours
