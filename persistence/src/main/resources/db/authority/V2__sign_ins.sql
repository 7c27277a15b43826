-- Every sign-in is kept, whether or not it has a device, and whether or not its user has an account.
create table sign_in (
  id         varchar(32) primary key,
  session_id varchar(255) not null,
  user_id    varchar(255) not null,
  user_name  varchar(255) not null,
  device_id  varchar(32) references device,
  client     varchar(255),
  agent      varchar(255),
  state      varchar(16) not null,
  started    timestamp with time zone not null,
  last_seen  timestamp with time zone not null,
  gone       timestamp with time zone
);
create index sign_in_by_session on sign_in (session_id);
create index sign_in_by_user on sign_in (user_id);
create index sign_in_by_state on sign_in (state);

insert into sign_in (id, session_id, user_id, user_name, device_id, state, started, last_seen, gone)
select s.id, s.session_id, s.user_id, a.name, s.device_id, s.state, d.enrolled,
       coalesce(d.last_used, d.enrolled), case when s.state = 'ENDED' then current_timestamp end
from device_session s join account a on a.id = s.user_id join device d on d.id = s.device_id;

drop table device_session;

-- Until here only opens and writes counted as use, so no device has been idle before this moment.
alter table device add column idle_since timestamp with time zone default current_timestamp not null;
create index device_by_idleness on device (state, idle_since);
