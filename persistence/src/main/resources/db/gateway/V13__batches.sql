-- One row stands for all the objects of a batch of small files, from before they are written until
-- their versions are committed. This is how many they are.
alter table upload add column members integer default 0 not null;

-- A rewrite recalls the headers of one version after another.
create index capsule_by_version on audit_capsule (file_id, version);
