-- A hybrid age recipient has 1,959 characters.
alter table organisation alter column recovery_key set data type varchar(2048);
