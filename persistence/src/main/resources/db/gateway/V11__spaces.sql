-- What the authority has said of a space, beside the board. Only deliveries write it.
create table space_state (
  id         varchar(32) primary key,
  -- Each is a small age file, which opens like any other.
  name_key   bytea not null,
  editor_key bytea not null,
  quota      bigint,
  -- Made anew with the whole state, so that devices forget what a restore has lost.
  feed       varchar(32) not null
);

create table space_manager (
  space_id varchar(32) not null references space_state,
  user_id  varchar(255) not null,
  primary key (space_id, user_id)
);
create index space_manager_by_user on space_manager (user_id);

-- A space's counters. This row is the space's lock.
create table space_tree (
  id            varchar(32) primary key,
  last_change   bigint not null,
  -- With those in the bin, and without those that were purged.
  entries       integer not null,
  top_children  integer not null,
  -- The sealed bytes of all versions, and of those outside the bin.
  all_bytes     bigint not null,
  present_bytes bigint not null
);

-- The numbers that a space's changes have skipped. Those that a restore has lost lie in such a gap.
create table space_gap (
  space_id    varchar(32) not null,
  last_change bigint not null,
  next_change bigint not null,
  primary key (space_id, next_change)
);

-- The latest revision of each file and folder. A row stays when its entry is purged.
create table space_entry (
  id            varchar(32) primary key,
  space_id      varchar(32) not null,
  parent_id     varchar(32) not null,
  folder        boolean not null,
  -- PRESENT, REMOVED, EMPTYING or PURGED. What is below a removed folder stays PRESENT.
  state         varchar(16) not null,
  revision      bigint not null,
  version       bigint not null,
  -- Null unless it is PRESENT, which frees the name for another entry.
  tag           varchar(64),
  signed        bytea not null,
  change_number bigint not null,
  changed_by    varchar(255) not null,
  changed       timestamp with time zone not null,
  kept_until    timestamp with time zone,
  plain_size    bigint not null,
  recalled      boolean not null,
  -- Its PRESENT children, and the sealed bytes of its versions or of those children.
  children      integer not null,
  held_bytes    bigint not null,
  -- No entry is more levels below it than this.
  height        integer not null,
  unique (tag, space_id)
);
create index space_entry_by_parent on space_entry (parent_id, state, id);
create index space_entry_by_change on space_entry (space_id, change_number);
create index space_entry_by_state on space_entry (state, space_id, id);
create index space_entry_by_end on space_entry (kept_until);

-- A file in a space has its entry's id, no name, and the space's id as its owner's too.
alter table stored_file add column space_id varchar(32);
create index stored_file_by_space on stored_file (space_id, id);

-- Who first wrote a version in a space; for a file, its latest.
alter table stored_file add column writer_id varchar(255);
alter table file_version add column writer_id varchar(255);

-- An upload to a space counts against that space's quota, and its name is its entry's id.
alter table upload add column space_id varchar(32);
create index upload_by_space on upload (space_id);
