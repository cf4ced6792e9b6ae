-- keyed
SELECT site, kind FROM sites
