-- The objects that lived in each wanted block, oldest first.
SELECT block, object FROM object_rows SEMI JOIN wanted_blocks USING (block) ORDER BY object
