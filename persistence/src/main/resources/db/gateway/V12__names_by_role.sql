-- Each role of a file repeats the file's name, so that one index alone finds a role's next files.
-- The name is empty while the file has none: in the bin, or in a space.
alter table file_role add column name bytea default '' not null;
update file_role set name = (select f.name from stored_file f where f.id = file_role.file_id)
where exists (select 1 from stored_file f where f.id = file_role.file_id and f.name is not null);

drop index file_role_by_role;
create index file_role_by_role on file_role (role_id, organisation_id, name, file_id);
create index file_role_by_name on file_role (organisation_id, name, file_id, role_id);
