-- Generations and devices of release 1 have neither.
alter table generation add column sealed_master_seed bytea;
alter table device add column kem_key bytea;

-- The gateway's, for the present generation.
alter table organisation add column transport_key bytea;
