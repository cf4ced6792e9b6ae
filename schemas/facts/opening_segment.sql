-- keyed
SELECT task, step FROM scope WHERE previous = 0 AND task <> 0
