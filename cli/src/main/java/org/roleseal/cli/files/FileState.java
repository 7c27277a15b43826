package org.roleseal.cli.files;

import java.time.Instant;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Account;

/** Whom a stored version opens for, worded for the caller. */
enum FileState {
  SHARED("", "Neither expired nor recalled."),
  EXPIRED(" (expired)", "Expired: it opens for its owner alone."),
  EXPIRED_BUT_YOURS(" (expired) for all but you", "Expired: it opens for you alone."),
  RECALLED(" (recalled)", "Recalled by its owner, for whom alone it opens."),
  RECALLED_BUT_YOURS(" (recalled) for all but you", "Recalled: it opens for you alone."),
  RECALLED_BY_ADMINISTRATOR(
      " (recalled) by an administrator", "Recalled by an administrator: it opens for nobody.");

  /** The note that follows the policy in a table. */
  final String mark;

  final String sentence;

  FileState(String mark, String sentence) {
    this.mark = mark;
    this.sentence = sentence;
  }

  static FileState of(FileInfo file, Account caller) {
    boolean own =
        file.originId().equals(caller.organisationId()) && file.ownerId().equals(caller.userId());
    if (file.recalledByAdministrator()) {
      return RECALLED_BY_ADMINISTRATOR;
    } else if (file.recalled()) {
      return own ? RECALLED_BUT_YOURS : RECALLED;
    } else if (file.hasExpired(Instant.now())) {
      return own ? EXPIRED_BUT_YOURS : EXPIRED;
    }
    return SHARED;
  }
}
