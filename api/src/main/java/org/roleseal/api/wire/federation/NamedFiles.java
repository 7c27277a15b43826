package org.roleseal.api.wire.federation;

import java.util.List;
import org.roleseal.crypto.Bytes;

/** An origin's answer to a {@link NamingRequest}. It leaves out what is not the asker's to know. */
public record NamedFiles(List<NamedFile> files) {
  /** The version that a capsule was made for, under the name that the file had then. */
  public record NamedFile(Bytes capsuleId, String fileId, String name, long version) {}
}
