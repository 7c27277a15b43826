-- Whether enrolment is by approval. Until the authority has said otherwise, it counts as being so.
alter table gateway add column approval boolean default true not null;
