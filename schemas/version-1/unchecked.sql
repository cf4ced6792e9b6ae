-- A database of version 1 says nothing of what its recording left out.
SELECT '' AS cause, '' AS what, '' AS file, 0 AS line WHERE false
