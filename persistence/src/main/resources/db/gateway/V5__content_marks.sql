-- What lets the writer's devices recognise a version's content without opening it.
alter table file_version add column content_mark bytea;
-- The device that made it, whose revocation withdraws it. An ingested file has none.
alter table file_version add column mark_device varchar(32);

-- The client's id for the work that an upload is for. A new upload for that work ends this one.
alter table upload add column job_id varchar(32);
