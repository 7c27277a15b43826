-- Which removal of a whole folder put a file in the bin, and how many parts that folder's name has.
alter table stored_file add column removal_number bigint;
alter table stored_file add column removal_depth integer;
