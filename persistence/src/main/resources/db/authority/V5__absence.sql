-- When they last became disabled, absent or deleted, or were joined to a new id.
alter table account add column suspended_since timestamp with time zone;
-- The id to which they were joined.
alter table account add column successor varchar(255);
create index account_by_successor on account (successor);
-- The id of their LDAP entry: empty if they have none, and null until it has been asked for.
alter table account add column ldap_entry varchar(1024);
