-- optional
SELECT site, file, line FROM sites
