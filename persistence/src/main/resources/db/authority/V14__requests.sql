-- A grant's third source, beside direct and from_group.
alter table role_grant add column emergency_until timestamp with time zone;
alter table role_grant add column requested boolean default false not null;
-- When its holder and managers were told of its present end.
alter table role_grant add column warned timestamp with time zone;

-- A request for a space is one for its readers' or its editors' role.
create table access_request (
  id        varchar(32) primary key,
  user_id   varchar(255) not null references account,
  role_id   bigint not null references role,
  asked_as  varchar(128) not null,
  edits     boolean not null,
  reason    varchar(500) not null,
  until     timestamp with time zone,
  asked     timestamp with time zone not null,
  state     varchar(16) not null,
  closed_by varchar(255),
  closed    timestamp with time zone,
  note      varchar(500)
);
create index request_by_user on access_request (user_id);
create index request_by_closing on access_request (closed);

create table emergency_rule (
  id          varchar(32) primary key,
  role_id     bigint not null references role,
  eligible_id bigint not null references role,
  seconds     bigint not null,
  unique (role_id, eligible_id)
);

create table emergency (
  id          varchar(32) primary key,
  user_id     varchar(255) not null references account,
  role_id     bigint not null references role,
  eligible    varchar(128) not null,
  reason      varchar(500) not null,
  taken       timestamp with time zone not null,
  until       timestamp with time zone not null,
  reviewed_by varchar(255),
  reviewed    timestamp with time zone,
  note        varchar(500)
);
create index emergency_by_user on emergency (user_id);
create index emergency_by_end on emergency (until);

-- Someone who gets notices. An administrator need not have an account.
create table recipient (
  user_id       varchar(255) primary key,
  administrator boolean not null,
  cleared       timestamp with time zone not null
);

create table queued_mail (
  id               varchar(32) primary key,
  user_id          varchar(255) not null,
  as_administrator boolean not null,
  kind             varchar(16) not null,
  sentence         varchar(2000) not null,
  queued           timestamp with time zone not null,
  next_try         timestamp with time zone not null
);
create index mail_by_try on queued_mail (next_try);
