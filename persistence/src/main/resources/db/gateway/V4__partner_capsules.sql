-- A partner's word for which of its stored files a header belongs to, for the audit trail.
create table partner_capsule (
  capsule_id varchar(64) primary key,
  file_id    varchar(32) not null,
  file_name  varchar(1024) not null,
  version    bigint not null
);
