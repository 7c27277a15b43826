package org.roleseal.api.wire.files;

import java.util.List;

/** The next headers of some versions. */
public record NewHeaders(List<NewHeader> headers) {
  /** One version's. */
  public record NewHeader(String fileId, long version, Replacement replacement) {}
}
