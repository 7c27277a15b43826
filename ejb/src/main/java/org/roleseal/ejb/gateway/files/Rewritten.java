package org.roleseal.ejb.gateway.files;

import java.util.List;
import org.roleseal.persistence.gateway.FileEntity;

/** A file after a rewrite, with the objects for which the store has tasks. */
record Rewritten(FileEntity file, List<String> objects) {
  static Rewritten of(FileEntity file, List<NextHeader> all) {
    return new Rewritten(file, all.stream().map(next -> next.version().objectId()).toList());
  }
}
