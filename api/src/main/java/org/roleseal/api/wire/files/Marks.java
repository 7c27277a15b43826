package org.roleseal.api.wire.files;

import java.util.List;
import org.roleseal.crypto.Bytes;

/** Content marks by which a writer's devices recognise what they stored. Some files have none. */
public record Marks(List<ContentMark> items) {
  /** That of a file's latest version. */
  public record ContentMark(String fileId, Bytes mark) {}
}
