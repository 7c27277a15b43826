-- The key to which the authority wraps the release keys. It is made anew for each generation.
alter table gateway add column sealed_transport_key bytea;

-- One for each generation since format 2. It opens no file without a device's role seed.
create table release_key (
  generation bigint primary key,
  sealed_key bytea not null
);

-- Both are null for a device of release 1 that has not sent its authority a key yet.
alter table reader_device add column kem_key bytea;
alter table pub add column issued_seed bytea;

-- The public keys that the own board and the partners' views name by hash.
create table kem_key (
  -- A partner's id, or 'home'.
  owner_id   varchar(64) not null,
  key_hash   varchar(64) not null,
  public_key bytea not null,
  primary key (owner_id, key_hash)
);
