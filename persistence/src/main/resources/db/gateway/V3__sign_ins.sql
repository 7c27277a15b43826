alter table barred_session add column heard timestamp with time zone default current_timestamp not null;

alter table reader_device add column dormant varchar(16);
