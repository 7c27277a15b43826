-- How well each version withstands a quantum computer, and the generation in which its file key
-- was first sealed.
alter table file_version add column protection varchar(16) default 'FORMAT_1' not null;
alter table file_version add column key_generation bigint default 0 not null;

-- Each owner's versions by those two columns, so that counting them reads no version.
create table version_count (
  id               varchar(320) primary key,
  owner_id         varchar(255) not null,
  protection       varchar(16) not null,
  key_generation   bigint not null,
  versions         bigint not null
);
create index version_count_by_owner on version_count (owner_id);
insert into version_count
select 'FORMAT_1/0/' || f.owner_id, f.owner_id, 'FORMAT_1', 0, count(*)
from file_version v join stored_file f on f.id = v.file_id
group by f.owner_id;

-- What backups hold of this side's keys. The operator's commands write it.
create table key_history (
  id                   integer primary key check (id = 1),
  sealing_key          varchar(16) not null,
  exposed_generation   bigint not null,
  backed_up_generation bigint not null
);
-- A sealing key that was changed just before this migration has left a finished order.
insert into key_history
select 1,
  case when exists (select 1 from gateway where applied > 0)
      and not exists (select 1 from operator_order where kind = 'sealing-key')
    then 'OF_RELEASE_1' else 'UNEXPOSED' end,
  0, 0;
