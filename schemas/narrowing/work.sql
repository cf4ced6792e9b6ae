-- The working tables of one check. They are never saved.

-- The questions that the rules are being asked; datalog/questions.dl says what each means.
CREATE OR REPLACE TABLE candidates (
  pair INTEGER, first INTEGER, first_site INTEGER, second INTEGER, second_site INTEGER,
  object INTEGER, address BIGINT, length BIGINT
);
CREATE OR REPLACE TABLE judged AS FROM candidates;
CREATE OR REPLACE TABLE explained (pair INTEGER, addresses BIGINT);
CREATE OR REPLACE TABLE neighbours (first INTEGER, second INTEGER);
CREATE OR REPLACE TABLE touches (segment INTEGER, object INTEGER);

-- The batches and blocks whose segments and objects are being looked up.
CREATE OR REPLACE TABLE wanted (batch INTEGER);
CREATE OR REPLACE TABLE wanted_blocks (block INTEGER);

-- The accesses that the rules have found to race.
CREATE OR REPLACE TABLE witnessed (segment INTEGER, site INTEGER, block INTEGER);

-- The bytes from `low` up to `high` that outlines could not clear.
CREATE OR REPLACE TABLE suspects (
  batch INTEGER, footprint INTEGER, block INTEGER, low BIGINT, high BIGINT
);

-- Facts cover only the batches that the questions are about.
CREATE OR REPLACE VIEW scope AS
SELECT * FROM steps WHERE batch BETWEEN getvariable('first_batch') AND getvariable('last_batch');

CREATE OR REPLACE VIEW scope_tasks AS
SELECT * FROM task_rows
WHERE batch >= getvariable('first_batch')
  AND (batch <= getvariable('last_batch') OR (kind = 1 AND region < getvariable('last_batch')));
