-- A hybrid age recipient has 1,959 characters.
alter table organisation alter column recovery_key set data type varchar(2048);

-- The latest backup of each generation to each kind of key. The backup command writes it.
create table backup_note (
  id           varchar(32) primary key,
  made         timestamp with time zone not null,
  generation   bigint not null,
  post_quantum boolean not null
);
