-- A hold, or one setting of a space's least time. A lifted one keeps no text.
create table legal_hold (
  id        varchar(32) primary key,
  -- Empty for own files.
  space_id  varchar(32) not null,
  -- A file, an entry or the space. Empty for an own folder, which goes by its name.
  target_id varchar(32) not null,
  folder    varchar(1025) not null,
  seconds   bigint not null,
  reason    varchar(1024) not null,
  by_id     varchar(1024) not null,
  by_name   varchar(1024) not null,
  placed    timestamp with time zone not null,
  lifted    timestamp with time zone,
  -- Whether the authority has it as it is now.
  copied    boolean not null
);
create index legal_hold_by_space on legal_hold (space_id, lifted);

-- An erasure made here, or one that a partner has told of. It holds ids and no names.
create table erasure (
  -- A partner's has that partner's id in front.
  id            varchar(96) primary key,
  -- Empty for one made here.
  origin_id     varchar(64) not null,
  made          timestamp with time zone not null,
  by_id         varchar(1024) not null,
  by_name       varchar(1024) not null,
  reason        varchar(1024) not null,
  files         integer not null,
  headers       integer not null,
  content       bytea not null,
  warrant       bytea,
  -- The objects that the store may still have, joined by spaces.
  objects       bytea not null,
  recorded      boolean not null,
  copied        boolean not null,
  store_emptied boolean not null,
  rewritten     boolean not null,
  -- When its last steps are taken once more. Null once they are done.
  due           timestamp with time zone
);
create index erasure_by_origin on erasure (origin_id, made);

create table erasure_notice (
  id           varchar(96) primary key,
  erasure_id   varchar(32) not null,
  partner_id   varchar(64) not null,
  -- Kept here, since the gateway forgets a partner's address when the agreement ends.
  introduction bytea not null,
  confirmed    timestamp with time zone
);
create index erasure_notice_by_erasure on erasure_notice (erasure_id);

create index capsule_by_name on audit_capsule (file_name);

-- The recalls that were applied again have their files' names.
update operator_order set argument = '' where kind = 'reapply' and outcome is not null;
