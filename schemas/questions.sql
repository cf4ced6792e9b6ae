-- The usual questions, answered without knowledge of the encoding. All are stable.
-- In a database of several processes, "same process" in a join of a and v becomes that condition.

CREATE MACRO touched(variable) AS TABLE
WITH named AS MATERIALIZED (FROM named_bytes(variable))
SELECT a.* FROM accesses a
SEMI JOIN (FROM named WHERE problem IS NULL) v ON /* same process */ segment >= begun AND segment < ended
  AND a.address < v.address + v.size
  -- The last piece that starts before the variable ends must reach into it.
  AND a.address + least(count - 1, (v.address + v.size - 1 - a.address) // greatest(stride, 1)) * stride
    + length > v.address
WHERE (SELECT CASE WHEN problem IS NULL THEN true ELSE error(problem) END FROM (FROM named ORDER BY weight DESC, problem LIMIT 1));
COMMENT ON MACRO TABLE touched IS 'touched(variable): the rows of accesses that reach into a variable, named as in variables or as function.name, or into a part of one such as grid[3][5].x. A name that the trace does not know is an error.';

CREATE MACRO under_lock(lock) AS TABLE
WITH named AS MATERIALIZED (FROM named_locksets(lock))
SELECT a.* FROM accesses a
SEMI JOIN named v ON /* same process */ a.lockset = v.lockset
WHERE (SELECT CASE WHEN problem IS NULL THEN true ELSE error(problem) END FROM (FROM named ORDER BY weight DESC, problem LIMIT 1));
COMMENT ON MACRO TABLE under_lock IS 'under_lock(lock): the rows of accesses whose own task held a mutex, named as for touched, by a file:line that acquires it, or by its number. A name that the trace does not know is an error.';

CREATE VIEW hot_lines AS
SELECT file, line, sum(uses * length * count)::BIGINT AS bytes,
  coalesce(sum(uses * length * count) FILTER (kind NOT LIKE '%read'), 0)::BIGINT AS written,
  count(DISTINCT thread) AS threads
FROM (SELECT footprint, thread, count(*) AS uses FROM steps GROUP BY ALL)
JOIN footprints USING (footprint) JOIN sites USING (site)
WHERE kind <> 'free'
GROUP BY file, line
ORDER BY bytes DESC, file, line;
COMMENT ON VIEW hot_lines IS 'Source lines by the memory that they cover, most first. This is not how often they ran: a million writes to one int in one segment count as 4 bytes.';
COMMENT ON COLUMN hot_lines.file IS 'The file.';
COMMENT ON COLUMN hot_lines.line IS 'The line.';
COMMENT ON COLUMN hot_lines.bytes IS 'The bytes that its sites touched, summed over segments. Repeats within a segment count once.';
COMMENT ON COLUMN hot_lines.written IS 'How many of those were written.';
COMMENT ON COLUMN hot_lines.threads IS 'How many threads ran it.';

CREATE VIEW false_sharing AS
WITH pieces AS (
  SELECT footprint, site, address + unnest(range(count)) * stride AS low, low + length AS high
  FROM footprints
), covered AS (
  -- A cache line that lies within a piece can be shared only truly, so a piece's ends suffice.
  SELECT footprint, cache_line, kind NOT LIKE '%read' AS writes, concat(file, ':', line) AS place,
    bit_or((1::HUGEINT << least(high - cache_line, 64)) - (1::HUGEINT << greatest(low - cache_line, 0))) AS bytes
  FROM (SELECT *, unnest([low & -64, (high - 1) & -64]) AS cache_line FROM pieces) JOIN sites USING (site)
  WHERE kind <> 'free'
  GROUP BY ALL
), uses AS (
  SELECT batch, thread, cache_line, bit_or(bytes) AS bytes,
    coalesce(bit_or(bytes) FILTER (writes), 0) AS written, list(DISTINCT place) AS places
  FROM (SELECT DISTINCT batch, thread, footprint FROM steps WHERE batch <> 0) JOIN covered USING (footprint)
  GROUP BY ALL
), constructs AS (
  -- A batch belongs to its outermost region. All executions of one construct count as the first.
  SELECT batch, min(region) OVER (PARTITION BY CASE WHEN stack = 0 THEN -region ELSE stack END) AS region
  FROM (
    SELECT s.batch, min(t.region) AS region FROM steps s JOIN task_rows t USING (task)
    WHERE s.batch <> 0 AND t.region <> 0 GROUP BY ALL
  ) JOIN region_rows USING (region)
), shared AS (
  SELECT a.cache_line, coalesce(region, 0) AS region, count(DISTINCT a.batch) AS intervals, count(DISTINCT a.thread) AS threads,
    bit_or(a.written) AS written, min(a.batch) AS since,
    list_sort(list_distinct(flatten(list(DISTINCT a.places)))) AS places
  FROM uses a JOIN uses b USING (batch, cache_line) LEFT JOIN constructs USING (batch)
  WHERE a.thread <> b.thread AND (a.written | b.written) <> 0
    AND ((a.written & b.bytes) | (b.written & a.bytes)) = 0
  GROUP BY ALL
)
SELECT cache_line, intervals, threads,
  (
    SELECT list(DISTINCT name ORDER BY name) FROM variables
    WHERE address < cache_line + 64 AND address + size > cache_line AND since >= begun AND since < ended
      AND (written >> least(greatest(address - cache_line, 0), 64))
        % (1::HUGEINT << greatest(least(address + size, cache_line + 64) - greatest(address, cache_line), 0)) <> 0
  ) AS variables,
  places, region
FROM shared
ORDER BY intervals DESC, threads DESC, cache_line, region;
COMMENT ON VIEW false_sharing IS 'Cache lines of 64 bytes that one thread wrote while another used other bytes of them, within one outermost barrier interval. Each parallel construct has rows of its own.';
COMMENT ON COLUMN false_sharing.cache_line IS 'Its first byte.';
COMMENT ON COLUMN false_sharing.intervals IS 'In how many barrier intervals that happened.';
COMMENT ON COLUMN false_sharing.threads IS 'How many threads took part.';
COMMENT ON COLUMN false_sharing.variables IS 'The variables written there, where they have a name.';
COMMENT ON COLUMN false_sharing.places IS 'The file:line of each access that took part.';
COMMENT ON COLUMN false_sharing.region IS 'The first execution of the outermost construct in which that happened: refers to regions.';
