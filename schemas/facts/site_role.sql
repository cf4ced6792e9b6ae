-- optional
SELECT site, role FROM sites
