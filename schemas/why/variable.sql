-- The variable that holds the byte $address during the segment $segment, if only one may.
WITH in_frames AS (
  SELECT pc, name, displacement, size FROM locals
  UNION
  SELECT pc, name, place, size FROM declarations WHERE storage = 'copy'
), named AS (
  SELECT name, address FROM globals WHERE $address >= address AND $address < address + size
  UNION
  SELECT name, base + displacement FROM stack_frames JOIN in_frames USING (pc)
  WHERE $address >= base + displacement AND $address < base + displacement + size
    AND $segment BETWEEN begun AND ended - 1
)
SELECT min(name || coalesce('+' || nullif($address - address, 0), '')) FROM named HAVING count(*) = 1
