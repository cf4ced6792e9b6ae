-- The one table in `main` of a database of several processes.
COMMENT ON TABLE processes IS 'The processes. Each has the schema process_N, and the views here join theirs.';
COMMENT ON COLUMN processes.rank IS 'Its MPI rank, or null.';
COMMENT ON COLUMN processes.process IS 'Its number N. All other numbers mean something only within one process.';
