-- Sign-ins that share a Keycloak session are told apart by a nonce. Those from before have none.
alter table sign_in add column nonce varchar(64);

alter table sign_in add column closed timestamp with time zone;
update sign_in set closed = current_timestamp where state <> 'LIVE';
