-- The arguments of concurrent() that are segments, to be judged on the facts of the whole trace.
SET VARIABLE first_event = 0;
SET VARIABLE last_event = 2147483647;
CREATE TEMP TABLE pairs AS
WITH known AS (SELECT step FROM steps WHERE task <> 0)
FROM $pairs WHERE a IN (FROM known) AND b IN (FROM known);
