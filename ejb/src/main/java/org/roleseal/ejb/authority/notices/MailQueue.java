package org.roleseal.ejb.authority.notices;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.membership.Deciders;
import org.roleseal.persistence.authority.MailEntity;
import org.roleseal.persistence.authority.MailRecords;
import org.roleseal.persistence.authority.NoticeRecords;
import org.roleseal.settings.Settings;

/**
 * Queues a notice for mail in the change that it tells of. Nothing here waits for another server.
 */
@ApplicationScoped
public class MailQueue {
  @Inject private Settings settings;
  @Inject private Deciders deciders;
  @Inject private NoticeRecords recipients;
  @Inject private MailRecords records;

  public void add(Change change, Matter matter) {
    if (settings.mail() == null) {
      return;
    }
    Matter.Audience audience = matter.audience(deciders::managersOf);
    audience
        .people()
        .forEach(id -> records.add(new MailEntity(id, false, matter.notice(), change.now())));
    if (audience.administrators()) {
      recipients.administrators().stream()
          .filter(id -> !id.equals(matter.user().id()))
          .forEach(id -> records.add(new MailEntity(id, true, matter.notice(), change.now())));
    }
  }
}
