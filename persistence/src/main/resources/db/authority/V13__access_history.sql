-- What gave access, from when to when. Nothing here is ever deleted, and nothing names a file.
create table past_fact (
  id      bigint primary key,
  -- The facts of one scope are replaced together: a user's, a space's, or the hierarchy's.
  scope   varchar(255) not null,
  kind    varchar(16) not null,
  role_id bigint not null,
  detail  varchar(4100) not null,
  since   timestamp with time zone not null,
  -- When it was to end by itself.
  ends    timestamp with time zone,
  closed  timestamp with time zone
);
create index fact_by_scope on past_fact (scope, closed);
create index fact_by_role on past_fact (role_id);

-- Nothing is known of an existing organisation until the server has noted its present state.
insert into past_fact (id, scope, kind, role_id, detail, since)
select 1, '//', 'BEFORE_UPGRADE', 0, '', timestamp with time zone '1970-01-01 00:00:00+00'
from organisation;

-- The last confirmation of each member of a role. A space goes by its readers' role.
create table member_confirmation (
  id            varchar(300) primary key,
  role_id       bigint not null references role,
  user_id       varchar(255) not null references account,
  reviewer_id   varchar(255) not null,
  reviewer_name varchar(255) not null,
  confirmed     timestamp with time zone not null,
  digest        varchar(64) not null
);
create index confirmation_by_role on member_confirmation (role_id);
