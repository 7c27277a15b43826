-- Apart from the agreement's row, which the next invitation replaces.
create table untold_ending (
  id         varchar(96) primary key,
  partner_id varchar(64) not null,
  message    bytea not null
);
insert into untold_ending (id, partner_id, message)
  select partner_id || agreement_id, partner_id, untold_ending
  from agreement where untold_ending is not null;
alter table agreement drop column untold_ending;

alter table agreement add column partner_signed timestamp with time zone;
update agreement set partner_signed =
  (select max(r.recorded) from audit_record r
   where r.kind = 'agreement-made' and r.partner_id = agreement.partner_id);
