-- An import of members. Until it is accepted it counts for nothing; after that it is finished.
create table member_import (
  id          varchar(32) primary key,
  began       timestamp with time zone not null,
  actor_id    varchar(1024) not null,
  actor_name  varchar(1024) not null,
  accepted    boolean not null,
  steps       integer not null,
  done        integer not null,
  -- The last audit record that was searched for revocations which the import must not undo.
  seen_record bigint not null
);

create table import_step (
  import_id    varchar(32) not null references member_import,
  step_number  integer not null,
  kind         varchar(16) not null,
  user_id      varchar(255) not null,
  user_name    varchar(255) not null,
  role_id      bigint not null,
  until        timestamp with time zone,
  former_until timestamp with time zone,
  reinstates   boolean not null,
  left_out     boolean not null,
  primary key (import_id, step_number)
);
create index step_by_user on import_step (import_id, user_id, role_id);
