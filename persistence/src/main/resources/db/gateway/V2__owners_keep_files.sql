-- An owner keeps a file through their own recall, while an administrator's binds them until it is
-- lifted. So a recall says whose it is.
alter table recall add column by_owner boolean default true not null;
alter table recall add column by_administrator boolean default false not null;

alter table file_version rename column recalled to recalled_by_owner;
alter table file_version add column recalled_by_administrator boolean default false not null;
alter table file_version add column shared_again boolean default false not null;
-- The last stanza that the owner could open, if they shared it to roles that they do not hold.
alter table file_version add column former_stanza bytea;

alter table stored_file add column recalled_by_administrator boolean default false not null;
alter table stored_file add column shared_again boolean default false not null;
-- The authority's signed word for the file's last return from the bin.
alter table stored_file add column restoration bytea;

-- The rest reads from the audit trail who made the recalls that are stored already.

-- What was done to a stored file, or else to a detached one's capsule. A recall that was applied
-- again after a restore does not say whose it was, and so counts as both. One that names a stored
-- file and a capsule was made by a copy, and reached the file only if that had been purged.
create table deed (
  target        varchar(1024) not null,
  kind          varchar(32) not null,
  record_number bigint not null,
  recorded      timestamp with time zone not null,
  capsule       varchar(64),
  by_owner      boolean not null,
  by_other      boolean not null
);
insert into deed
select coalesce(a.file_id, a.capsule), coalesce(a.attempt, a.kind), a.record_number, a.recorded,
  a.capsule,
  a.kind = 'reapplied' or a.actor_id = coalesce(a.subject_id, ''),
  a.kind = 'reapplied' or a.actor_id <> coalesce(a.subject_id, '')
from audit_record a
where coalesce(a.file_id, a.capsule) is not null
  and (a.kind in ('write', 'share', 'rename')
    or (a.kind = 'reapplied' and a.attempt = 'recall')
    or (a.kind = 'recall'
      and (a.capsule is null or not exists (select 1 from stored_file f where f.id = a.file_id))));
create index deed_by_target on deed (target, kind);
create index deed_by_capsule on deed (capsule);

-- What was done to each version's file after that version was written.
create table fate (
  file_id       varchar(32) not null,
  version       bigint not null,
  by_owner      boolean not null,
  by_other      boolean not null,
  shared_record bigint,
  shared        timestamp with time zone,
  primary key (file_id, version)
);
insert into fate
select c.file_id, c.version,
  count(case when d.kind = 'recall' and d.by_owner then 1 end) > 0,
  count(case when d.kind = 'recall' and d.by_other then 1 end) > 0,
  max(case when d.kind = 'share' then d.record_number end),
  max(case when d.kind = 'share' then d.recorded end)
from deed w
  join audit_capsule c on c.capsule_id = w.capsule
  join deed d on d.target = w.target and d.record_number > w.record_number and d.kind <> 'write'
where w.kind = 'write'
group by c.file_id, c.version;

update file_version v set shared_again = true
where not v.withdrawn and exists (
  select 1 from fate f
  where f.file_id = v.file_id and f.version = v.version and f.shared is not null);

update file_version v set recalled_by_administrator = true
where v.recalled_by_owner and exists (
  select 1 from fate f where f.file_id = v.file_id and f.version = v.version and f.by_other);

update file_version v set recalled_by_owner = false
where v.recalled_by_administrator and not v.withdrawn and exists (
  select 1 from fate f where f.file_id = v.file_id and f.version = v.version and not f.by_owner);

update stored_file f set
  recalled_by_administrator = exists (
    select 1 from file_version v
    where v.file_id = f.id and v.version = f.version and v.recalled_by_administrator),
  shared_again = exists (
    select 1 from file_version v
    where v.file_id = f.id and v.version = f.version and v.shared_again);

update recall r set by_administrator = true
where exists (
    select 1 from audit_capsule c join fate f on f.file_id = c.file_id and f.version = c.version
    where c.capsule_id = r.capsule_id and f.by_other)
  or exists (select 1 from deed d where d.target = r.capsule_id and d.by_other);

-- A header is the administrator's alone unless its owner recalled it too, or a share replaced it.
-- It outlived the last share if it was recalled later, or is on record as made by it or after it.
update recall r set by_owner = false
where r.by_administrator
  and (exists (
      select 1 from audit_capsule c join fate f on f.file_id = c.file_id and f.version = c.version
      where c.capsule_id = r.capsule_id and not f.by_owner
        and not exists (
          select 1 from file_version v
          where v.file_id = c.file_id and v.version = c.version and v.withdrawn)
        and (f.shared is null or r.made > f.shared or exists (
          select 1 from deed d
          where d.capsule = r.capsule_id and d.kind in ('share', 'rename')
            and d.record_number >= f.shared_record)))
    or (not exists (select 1 from audit_capsule c where c.capsule_id = r.capsule_id)
      and not exists (select 1 from deed d where d.target = r.capsule_id and d.by_owner)));

drop table fate;
drop table deed;
