-- A space's role has words for the audit trail as its name, and a name_key that no name has.
alter table role add column space_id varchar(32);
alter table role alter column name set data type varchar(160);

create table space (
  id                varchar(32) primary key,
  name              varchar(128) not null,
  folded_name       varchar(512) not null unique,
  editors_id        bigint not null references role,
  readers_id        bigint not null references role,
  archived          boolean not null,
  quota             bigint,
  name_key_hash     bytea not null,
  editor_public_key bytea not null,
  sealed_name_key   bytea not null,
  sealed_editor_key bytea not null,
  keys_basis        varchar(64) not null,
  keys_due          boolean not null
);

-- The two keys as the age files that the gateway hands out.
create table space_key_files (
  space_id        varchar(32) primary key references space,
  name_key_file   bytea not null,
  editor_key_file bytea not null
);

-- A partner's role that reads a space, for as long as that one agreement lasts.
create table space_partner (
  id           varchar(32) primary key,
  space_id     varchar(32) not null references space,
  partner_id   varchar(64) not null references agreement,
  agreement_id varchar(32) not null,
  role_id      bigint not null,
  role_name    varchar(128) not null,
  unique (space_id, partner_id, role_id)
);
