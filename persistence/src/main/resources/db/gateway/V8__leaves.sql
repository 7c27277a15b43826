-- The hashes of a payload's pieces, in runs that follow each other from piece 0. A version that
-- release 1 stored has none until it is first read. They can always be worked out again.
create table version_leaves (
  id          varchar(48) primary key,
  object_id   varchar(32) not null references file_version on delete cascade,
  first_piece integer not null,
  -- The first piece that is not in this run.
  end_piece   integer not null,
  hashes      bytea not null
);
create index version_leaves_by_object on version_leaves (object_id, first_piece);
