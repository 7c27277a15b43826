package org.roleseal.ejb.authority.notices;

import java.util.List;
import java.util.stream.Collectors;
import org.roleseal.api.access.NoticeKind;
import org.roleseal.persistence.authority.MailEntity;
import org.roleseal.settings.Settings;

/** One mail: the queued notices of one kind for one person. */
record Letter(String userId, boolean asAdministrator, NoticeKind kind) {
  static Letter of(MailEntity mail) {
    return new Letter(mail.userId(), mail.asAdministrator(), mail.kind());
  }

  /** It has no word of any user's, so nothing that they write reaches a header. */
  String subject(Settings settings) {
    String what =
        switch (kind) {
          case EMERGENCY -> "Emergency access was taken";
          case REQUEST -> "A request waits for your decision";
          case DEVICE -> "A new device waits to be approved";
          case ANSWER -> "An answer to your request";
          case ENDING -> "Access is about to end";
        };
    return "Roleseal at " + settings.organisation() + ": " + what;
  }

  String text(Settings settings, List<MailEntity> notices) {
    String advice =
        switch (kind) {
          case EMERGENCY -> "Read the reason, and review it, in the console:";
          case REQUEST -> "Read the reason, and approve or deny it, in the console:";
          case DEVICE ->
              "Approve it only by the fingerprint that its user sees. If they do not know of it,"
                  + " revoke it, and have their password changed:";
          case ANSWER -> "The console has any note that came with it:";
          case ENDING -> "If it is still needed, its holder can ask for longer in the console:";
        };
    return String.join(
        "\r\n\r\n",
        notices.stream().map(MailEntity::sentence).collect(Collectors.joining("\r\n")),
        advice + "\r\n" + settings.url() + "/console/#/notices\r\n");
  }
}
