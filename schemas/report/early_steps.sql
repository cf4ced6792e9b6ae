-- At least the steps up to the event $last. A report needs no later ones, and there may be billions.
CREATE OR REPLACE TEMP VIEW early_steps AS FROM offspan_rows_about('steps', 0, $last)
