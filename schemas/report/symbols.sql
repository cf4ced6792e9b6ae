-- The symbols of the variables with static storage, each with the file of its module.
SELECT g.name, g.address, g.size, coalesce(m.name, '')
FROM globals g LEFT JOIN modules m ON g.address >= m.address AND g.address < m.address + m.size
ORDER BY g.address, g.size DESC, g.name
