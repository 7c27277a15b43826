package org.roleseal.client.queue;

/** What a file holds. It never changes. */
public sealed interface Content {

  long size();

  /** What the start of a {@link WriteBuffer}'s file gives, up to this length. */
  record Buffered(String buffer, long length, long size) implements Content {}

  /** A version that the gateway has. */
  record Stored(String fileId, long version, long size) implements Content {}
}
