-- The working tables of one check. They are never saved.

-- The questions that the rules are being asked; datalog/questions.dl says what each means.
CREATE OR REPLACE TABLE candidates (
  pair INTEGER, first INTEGER, first_site INTEGER, second INTEGER, second_site INTEGER,
  object INTEGER, address BIGINT, length BIGINT, meeting INTEGER
);
CREATE OR REPLACE VIEW asked_meetings AS
SELECT pair, m.* FROM (FROM candidates WHERE meeting <> 0) JOIN meeting_rows m USING (meeting);
CREATE OR REPLACE VIEW asked_loops AS
FROM loop_rows WHERE loop IN (SELECT unnest([first_loop, second_loop]) FROM asked_meetings);
CREATE OR REPLACE TABLE judged AS FROM candidates;
CREATE OR REPLACE TABLE explained (pair INTEGER, addresses BIGINT);
CREATE OR REPLACE TABLE touches (segment INTEGER, object INTEGER);

-- The relations whose rules the user has edited, as far as the built-in rules ask.
CREATE TABLE IF NOT EXISTS edited (relation VARCHAR);

-- The segments of the pairs that the rules have reported.
CREATE OR REPLACE TABLE witnesses (step INTEGER);

-- The rows of the relation `finding`, if the rules include findings.dl.
CREATE OR REPLACE TABLE own_findings (kind VARCHAR, message VARCHAR, file VARCHAR, line INTEGER);

-- Facts cover only the events from the variable first_event to last_event.
CREATE OR REPLACE MACRO rows_in_scope(name) AS TABLE
FROM offspan_rows_about(name, getvariable('first_event'), getvariable('last_event'));

-- Whether something that lasts from one event to another reaches into those. 0 stands for no end.
CREATE OR REPLACE MACRO in_scope(begun, ended) AS
begun <= getvariable('last_event') AND (ended = 0 OR ended >= getvariable('first_event'));

-- The steps and tasks in scope. The facts read them through the views `scope` and `scope_tasks`.
CREATE OR REPLACE VIEW spooled_steps AS
FROM rows_in_scope('steps') WHERE step BETWEEN getvariable('first_event') AND getvariable('last_event');

CREATE OR REPLACE VIEW spooled_tasks AS FROM rows_in_scope('task_rows') WHERE in_scope(task, ended);
