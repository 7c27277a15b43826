-- A copy of one of the gateway's erasures or holds, for the day when the gateway is put back.
create table safeguard (
  id        varchar(32) primary key,
  erasure   boolean not null,
  content   bytea not null,
  -- Of an erasure: whether this database's own files have been rewritten since, or are left to
  -- the operator. Null until one of the two is so.
  rewritten boolean
);
