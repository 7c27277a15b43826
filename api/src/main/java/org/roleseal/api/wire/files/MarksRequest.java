package org.roleseal.api.wire.files;

import java.util.List;

/** Asks for the content marks of the latest versions of some of the caller's own files. */
public record MarksRequest(List<String> fileIds) {
  public static final int MAX_FILES = OpenRequest.MAX_STANZAS;
}
