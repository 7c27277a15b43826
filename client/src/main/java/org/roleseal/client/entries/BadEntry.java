package org.roleseal.client.entries;

import org.roleseal.client.RolesealException;
import org.roleseal.crypto.naming.Names;

/**
 * An entry that is set aside. Its id and its folder's are empty if it has no readable form at all.
 *
 * @param folderId where it was last seen, or else where it claims to be
 */
public record BadEntry(String id, String folderId, Kind kind) {
  /** What is wrong with it. */
  public enum Kind {
    FORGED("is damaged or forged, as no editor signed it"),
    UNREADABLE("is damaged, as its name cannot be read"),
    CLASHING("is damaged or forged, as another entry of its folder has the same name"),
    WENT_BACK("has gone back since this device saw it"),
    WITHHELD("is withheld by the gateway, though this device has seen it"),
    MISSING("is a folder that the gateway withholds, though it lists what is in it");

    private final String words;

    Kind(String words) {
      this.words = words;
    }
  }

  /** Whether an honest gateway could have caused it, by being restored from a backup. */
  public boolean isLikeARestore() {
    return kind == Kind.WENT_BACK || kind == Kind.WITHHELD;
  }

  /** Says what is wrong and what to do, of the entry that the subject describes. */
  public String sentence(KnownSpace space, String subject) {
    String step;
    if (isLikeARestore()) {
      step =
          "if the space was restored from a backup, accept that with 'versions --forget %s', and otherwise tell an administrator"
              .formatted(space.path());
    } else if (id.isEmpty() || kind == Kind.MISSING) {
      step = "tell an administrator";
    } else {
      step = "tell an administrator, or remove it with 'rm %s/%s'".formatted(space.path(), id);
    }
    return "%s %s: %s.".formatted(subject, kind.words, step);
  }

  public RolesealException failure(KnownSpace space) {
    return new RolesealException.Damaged(
        sentence(space, "The entry %s in %s".formatted(id, Names.quote(space.path()))));
  }
}
