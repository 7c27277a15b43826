alter table barred_session add column spared boolean default false not null;
