-- Whether enrolment is by approval. Until the authority has said otherwise, it counts as being so.
alter table gateway add column approval boolean default true not null;

-- When it was last known to be in step. What a restore has lost begins there.
alter table gateway add column in_step timestamp with time zone;

-- The terms of each stored header. A policy is ORGANISATION:ROLE, with commas between several.
alter table audit_capsule add column stored_at timestamp with time zone default current_timestamp not null;
alter table audit_capsule add column policy varchar(2000000);
alter table audit_capsule add column kept_policy varchar(2000000);
alter table audit_capsule add column expires timestamp with time zone;
alter table audit_capsule add column space_id varchar(32);
-- It was stored before there was a history, and stored_at is the time of the upgrade.
alter table audit_capsule add column before_history boolean default true not null;

-- A version's headers that still open have its present terms, and the others never open again.
update audit_capsule c set
  policy = (
    select string_agg(r.organisation_id || ':' || cast(r.role_id as varchar), ',')
    from file_version v join version_role r on r.object_id = v.object_id
    where v.file_id = c.file_id and v.version = c.version),
  expires = (select v.expires from file_version v where v.file_id = c.file_id and v.version = c.version),
  space_id = (select f.space_id from stored_file f where f.id = c.file_id);

-- What else changed who could open a file. The subject is the id of a file or of a capsule.
create table file_event (
  id       varchar(80) primary key,
  subject  varchar(64) not null,
  happened timestamp with time zone not null,
  kind     varchar(32) not null,
  detail   varchar(255) not null
);
create index file_event_by_subject on file_event (subject);

insert into file_event
select capsule_id || '-owner', capsule_id, made, 'RECALLED', '' from recall where by_owner;
insert into file_event
select capsule_id || '-administrator', capsule_id, made, 'BARRED', '' from recall where by_administrator;
insert into file_event
select id, id, timestamp with time zone '1970-01-01 00:00:00+00', 'HANDED_OVER', owner_id
from stored_file where hand_overs is not null;
