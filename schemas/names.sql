-- From a name in the program, such as grid[3][5].x, to its bytes. The questions build on these.
-- In a database of several processes, each call of a macro here is replaced by its text, so its
-- argument must be spelled as its parameter is.

CREATE VIEW spelled_variables AS
WITH declared AS (
  SELECT scope, name, place AS address, type, 0 AS begun, 2147483647 AS ended
  FROM declarations WHERE pc = 0
  UNION ALL
  SELECT scope, name, base + place, type, begun, ended
  FROM stack_frames JOIN (SELECT DISTINCT pc, scope, name, place, type FROM declarations WHERE storage = 'automatic') USING (pc)
), known AS (
  SELECT scope, name, address, size, type, begun, ended FROM declared JOIN data_types USING (type)
  UNION ALL
  SELECT function, name, address, size, NULL, begun, ended FROM variables
)
SELECT unnest(list_distinct([name, nullif(scope, '') || '.' || name, nullif(scope, '') || '::' || name])) AS spelling,
  address, size, type, begun, ended
FROM known;
COMMENT ON VIEW spelled_variables IS 'Internal. Each lifetime of a variable under each of its names, with its type where that is known.';
COMMENT ON COLUMN spelled_variables.spelling IS 'Its name, alone or after its scope.';
COMMENT ON COLUMN spelled_variables.address IS 'As variables.address.';
COMMENT ON COLUMN spelled_variables.size IS 'As variables.size.';
COMMENT ON COLUMN spelled_variables.type IS 'Refers to data_types; or null.';
COMMENT ON COLUMN spelled_variables.begun IS 'As variables.begun.';
COMMENT ON COLUMN spelled_variables.ended IS 'As variables.ended.';

CREATE MACRO named_bytes(variable) AS TABLE
WITH RECURSIVE asked AS (
  SELECT coalesce(trim(variable::VARCHAR), '') AS whole
), roots AS (
  -- A name may contain a dot itself, so the longest one that fits is meant.
  SELECT v.*, regexp_replace(whole[len(spelling) + 1:], '\s', '', 'g') AS selectors
  FROM spelled_variables v, asked
  WHERE starts_with(whole, spelling) AND regexp_matches(whole[len(spelling) + 1:], '^\s*($|[\[(.%]|->)')
  QUALIFY len(spelling) = max(len(spelling)) OVER ()
), walk(parts, done, root, born, address, size, type, begun, ended, holder, seen, problem, weight) AS (
  -- Each step selects an element or a field, or follows the pointer that lies at `holder`.
  SELECT regexp_extract_all(selectors, '-?\d+|[\pL_$][\pL\pN_$]*'), 0, spelling, begun, address::HUGEINT,
    size, type, begun, ended, NULL::BIGINT, NULL::INTEGER,
    CASE
      WHEN NOT regexp_full_match(selectors,
        '(\[-?\d{1,15}\]|\(-?\d{1,15}(,-?\d{1,15})*\)|(\.|%|->)[\pL_$][\pL\pN_$]*)*')
        THEN 'a variable may be followed only by fields and by indices that are numbers, as in grid[3][5].x or a(3,5)'
      WHEN selectors <> '' AND type IS NULL
        THEN 'the trace lacks the type of ' || spelling || '; that takes debug information, and llvm-dwarfdump during the recording'
    END,
    0
  FROM roots
  UNION ALL
  SELECT parts, done + CASE WHEN follows AND (t.kind = 'reference' OR subscript IS NULL) THEN 0 ELSE 1 END, root, born,
    CASE WHEN follows THEN p.target ELSE w.address END
      + coalesce(f.displacement, (subscript::HUGEINT - coalesce(b.lower, t.lower)) * coalesce(b.stride, t.stride), 0),
    selected.size, selected.type, greatest(w.begun, p.begun), least(w.ended, p.ended),
    coalesce(p.address, holder), coalesce(p.begun, seen),
    CASE
      WHEN follows AND p.target IS NULL
        THEN 'it is not known where the pointer leads; only pointers that lie in variables at the fork of an outermost region are followed'
      WHEN follows AND p.target < 0 THEN 'the pointer changes too often to be followed'
      WHEN t.kind = 'reference' OR (t.kind = 'pointer' AND subscript IS NULL) THEN NULL
      WHEN subscript IS NULL AND t.kind = 'record' THEN CASE WHEN f.name IS NULL THEN concat('there is no field ', part, (
        SELECT '; did you mean ' || arg_min(n.name, (damerau_levenshtein(lower(n.name), lower(part)), n.name)) || '?'
        FROM data_fields n WHERE n.type = t.type)) END
      WHEN subscript IS NULL THEN 'what comes before ' || part || ' has no fields'
      WHEN t.kind IN ('scalar', 'record') THEN 'what comes before the index ' || part || ' is no array'
      WHEN coalesce(b.stride, t.stride) = 0 THEN 'the trace lacks the bounds of the array, or the size of its elements'
      WHEN t.kind <> 'pointer' AND (subscript < coalesce(b.lower, t.lower) OR subscript > coalesce(b.last, t.last))
        THEN concat('the index ', part, ' is outside the bounds ', coalesce(b.lower, t.lower), ' to ', coalesce(b.last::VARCHAR, t.last::VARCHAR, 'the end'))
    END,
    CASE WHEN follows AND p.target IS NULL THEN 1 WHEN follows AND p.target < 0 THEN 100 ELSE 2 END
  FROM (
    SELECT *, parts[done + 1] AS part, CASE WHEN regexp_matches(part, '^[-\d]') THEN try_cast(part AS BIGINT) END AS subscript
    FROM walk WHERE problem IS NULL AND done < len(parts)
  ) w
  JOIN (
    SELECT *, kind IN ('pointer', 'reference') AS follows, lower::HUGEINT + nullif(count, 0) - 1 AS last FROM data_types
  ) t ON t.type = w.type
  LEFT JOIN data_fields f ON f.type = t.type AND f.name = part
  LEFT JOIN pointers p ON p.address = CASE WHEN follows THEN w.address END AND p.begun < w.ended AND p.ended > w.begun
  LEFT JOIN (SELECT *, lower::HUGEINT + count - 1 AS last FROM pointer_bounds) b
    ON b.address = holder AND b.begun = seen AND b.dimension = t.dimension
  LEFT JOIN data_types selected ON selected.type = coalesce(f.field_type, t.element)
), followed AS (
  SELECT DISTINCT born, p.* FROM walk JOIN pointers p ON p.address = holder AND p.begun = seen
), cells AS (
  SELECT address, born AS begun, ended, false AS copied FROM followed
  UNION
  -- gcc hands a region a nameless copy of a shared pointer.
  SELECT q.address, q.begun, q.ended, true
  FROM followed p JOIN pointers q ON q.target = p.target AND q.begun < p.ended AND q.ended > p.begun
  ANTI JOIN variables v ON q.address >= v.address AND q.address < v.address + v.size
    AND q.begun < v.ended AND q.ended > v.begun
), assigned AS (
  SELECT min(concat(file, ':', line)) AS place
  FROM cells c
  JOIN footprints f ON c.address >= f.address AND c.address < f.address + f.length AND (f.length = 8 OR NOT copied)
  JOIN sites USING (site)
  JOIN steps s ON s.footprint = f.footprint AND s.step BETWEEN c.begun AND c.ended
  WHERE kind LIKE '%write' AND batch <> 0
), reached AS (
  SELECT w.*, o.object, CASE
      WHEN problem IS NOT NULL THEN problem
      WHEN t.kind = 'dimension' THEN 'the array has more dimensions than that'
      WHEN w.size = 0 THEN 'the trace lacks its size'
      WHEN o.kind = 'heap' AND NOT EXISTS (
        SELECT 1 FROM object_rows again
        WHERE again.address = o.address AND w.address >= again.address AND w.address + w.size <= again.address + again.size
      ) THEN 'that lies outside the heap block of ' || o.size || ' bytes'
    END AS fault
  FROM walk w
  LEFT JOIN data_types t USING (type)
  LEFT JOIN pointers p ON p.address = holder AND p.begun = seen
  LEFT JOIN objects o ON o.object = p.object
  WHERE problem IS NOT NULL OR done = len(parts)
), joins AS (
  SELECT ended AS joined FROM region_rows WHERE ended > 0
)
-- What a fork finds in a pointer also counts for the serial code that leads up to that fork.
SELECT try_cast(address AS BIGINT) AS address, size,
  CASE WHEN holder IS NULL THEN begun ELSE greatest(coalesce(joined, 0), object) END AS begun,
  CASE WHEN holder IS NULL THEN ended ELSE ended + 1::BIGINT END AS ended,
  whole || ': ' || fault AS problem, CASE WHEN fault IS NULL THEN 50 ELSE weight END AS weight
FROM reached CROSS JOIN asked ASOF LEFT JOIN joins ON joined <= begun
UNION ALL
SELECT NULL, NULL, NULL, NULL,
  concat(whole, ': the pointer is assigned within a parallel region, at ', place, ', and is followed only from fork to fork'), 100
FROM assigned, asked WHERE place IS NOT NULL
UNION ALL
SELECT NULL, NULL, NULL, NULL,
  concat('the trace knows no variable named ''', whole, '''', (
    SELECT '; did you mean ''' || arg_min(spelling, (least(
        damerau_levenshtein(lower(spelling), lower(regexp_extract(whole, '^[^\[(%]*'))),
        damerau_levenshtein(lower(spelling), lower(regexp_extract(whole, '^[^\[(%.-]*')))
      ), -jaro_winkler_similarity(lower(spelling), lower(whole)), spelling)) || '''?'
    FROM (SELECT DISTINCT spelling FROM spelled_variables WHERE NOT regexp_matches(spelling, '^(\.|__)'))
  )), -1
FROM asked;
COMMENT ON MACRO TABLE named_bytes IS 'Internal. named_bytes(variable): where and when a name stands for some bytes, and the problems with it. The row of the greatest weight says whether there is an answer.';

CREATE MACRO named_locksets(variable) AS TABLE
WITH named AS (
  FROM named_bytes(variable)
), entries AS (
  SELECT DISTINCT mutex, file, line FROM mutexes JOIN places USING (stack) WHERE depth = 0
), lock AS (
  SELECT coalesce(variable::VARCHAR, '') AS text
), found AS (
  SELECT mutex, NULL::VARCHAR AS problem, 200 AS weight FROM mutex_rows, lock WHERE mutex::VARCHAR = text
  UNION
  SELECT mutex, NULL, 200 FROM entries, lock
  WHERE ends_with(concat('/', file, ':', line), concat('/', ltrim(text, '/')))
  UNION
  SELECT mutex, NULL, 50 FROM mutexes JOIN named
    ON problem IS NULL AND wait_id >= address AND wait_id < address + size AND acquired >= begun AND acquired < ended
  UNION
  SELECT NULL, problem, weight FROM named
  UNION
  SELECT NULL, 'no mutex has the number ' || text, 0 FROM lock WHERE regexp_full_match(text, '\d+')
  UNION
  SELECT NULL, concat('no mutex was acquired at ', text, (
      SELECT '; did you mean ''' || arg_min(concat(parse_filename(file), ':', line), (
        damerau_levenshtein(parse_filename(file), parse_filename(regexp_replace(text, ':\d+$', ''))),
        abs(line - try_cast(regexp_extract(text, '\d+$') AS BIGINT)), line)) || '''?'
      FROM entries
    )), 0
  FROM lock WHERE regexp_matches(text, ':\d+$')
)
SELECT lockset, problem, weight FROM found LEFT JOIN locksets USING (mutex);
COMMENT ON MACRO TABLE named_locksets IS 'Internal. named_locksets(variable): the locksets with a mutex that a name stands for, with problems and weights as in named_bytes.';
