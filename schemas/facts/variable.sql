-- optional
SELECT name, '', address, size, 0, 2147483647 FROM globals
UNION
SELECT name, function, base + displacement, size, begun, ended FROM stack_frames JOIN locals USING (pc)
