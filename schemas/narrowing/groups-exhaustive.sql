-- As groups.sql, but the whole trace is one batch, and nothing is known about strands.
CREATE OR REPLACE TABLE groups AS
SELECT DISTINCT 0 AS batch, footprint, lockset, 0 AS strand
FROM steps WHERE footprint <> 0 AND task <> 0;

CREATE OR REPLACE TABLE shapes AS
SELECT batch, 0 AS shape FROM (SELECT batch FROM steps UNION SELECT 0);
