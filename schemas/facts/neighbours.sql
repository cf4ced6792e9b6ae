-- Only concurrent() asks this question, and it brings a query of its own.
SELECT 0, 0 WHERE false
