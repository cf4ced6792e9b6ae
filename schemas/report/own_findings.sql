-- Each line of each finding, with the checksum that its text had in the run.
SELECT kind, message, file, line, coalesce(max(checksum), 0) AS checksum
FROM own_findings LEFT JOIN sources USING (file, line)
GROUP BY ALL
