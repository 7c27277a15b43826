-- Release 1's records have none of these, but for the digest once they are blanked.
alter table audit_record add column address varchar(64);
alter table audit_record add column salt bytea;
alter table audit_record add column commitment bytea;
alter table audit_record add column digest bytea;
alter table audit_record add column blanked bytea;

-- One row once the chain is pruned: the last record that went, and the checkpoint at it.
create table audit_start (
  id            integer primary key,
  record_number bigint not null,
  recorded      timestamp with time zone not null,
  hash          bytea not null,
  signed        bytea not null
);

-- How far the SIEM is known to have the records, and each side's checkpoints.
create table audit_feed (
  stream    varchar(32) primary key,
  delivered bigint not null
);
