package org.roleseal.api.wire.files;

import java.util.List;

/** Asks for the headers of some versions, and perhaps for the payloads of the small ones. */
public record Fetch(List<VersionId> versions, boolean payloads) {
  /** One version of one file. */
  public record VersionId(String fileId, long version) {}

  public Fetch first(int count) {
    return new Fetch(versions.subList(0, Math.min(count, versions.size())), payloads);
  }
}
