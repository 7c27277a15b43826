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
  case when exists (select 1 from organisation)
      and not exists (select 1 from operator_order where kind = 'sealing-key')
    then 'OF_RELEASE_1' else 'UNEXPOSED' end,
  0, 0;
