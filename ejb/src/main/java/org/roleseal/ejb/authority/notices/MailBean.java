package org.roleseal.ejb.authority.notices;

import jakarta.annotation.security.PermitAll;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Schedule;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.internet.InternetAddress;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.authority.directory.DirectoryContacts;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.persistence.authority.MailEntity;
import org.roleseal.persistence.authority.MailRecords;
import org.roleseal.persistence.authority.NoticeRecords;
import org.roleseal.settings.MailSettings;
import org.roleseal.settings.Settings;

/** Sends the queued mail, each at least once. Like every timer, it runs on one node. */
@Singleton
@Startup
@DependsOn("InitBean")
@PermitAll
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class MailBean {
  private static final Logger LOG = Logger.getLogger(MailBean.class.getName());
  private static final Duration LIFE = Duration.ofDays(7);
  private static final Duration SHORTEST_PAUSE = Duration.ofSeconds(30);
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(10);
  private static final int AT_A_TIME = 200;

  @Inject private Settings settings;
  @Inject private MailRecords records;
  @Inject private NoticeRecords recipients;
  @Inject private DirectoryContacts directory;
  @Inject private Transactions transactions;
  @Inject private InstantSource clock;

  @Schedule(second = "*/5", minute = "*", hour = "*", persistent = false)
  public void send() {
    MailSettings server = settings.mail();
    if (server == null) {
      return;
    }
    Map<Letter, List<MailEntity>> due =
        transactions.call(this::claim).stream()
            .collect(Collectors.groupingBy(Letter::of, LinkedHashMap::new, Collectors.toList()));
    if (due.isEmpty()) {
      return;
    }
    try (var smtp = new Smtp(server, settings.url().getHost())) {
      for (Map.Entry<Letter, List<MailEntity>> letter : due.entrySet()) {
        deliver(smtp, letter.getKey(), letter.getValue());
      }
    } catch (MessagingException | IOException e) {
      LOG.warning(
          "Mail cannot be sent, and stays queued: check the mail server and the mail- settings. "
              + Names.printable(e.toString().replaceAll("\\s+", " ")));
    }
  }

  /** Sets the next try before this one, so that a failure needs no further write. */
  private List<MailEntity> claim() {
    Instant now = clock.instant();
    int givenUp = records.removeQueuedBefore(now.minus(LIFE));
    if (givenUp > 0) {
      LOG.warning(givenUp + " notices could not be mailed for a week, and are given up.");
    }
    List<MailEntity> due = records.due(now, AT_A_TIME);
    for (MailEntity mail : due) {
      long waited = Duration.between(mail.queued(), now).toSeconds();
      mail.tryAgainAt(
          now.plusSeconds(
              Math.clamp(waited / 4, SHORTEST_PAUSE.toSeconds(), LONGEST_PAUSE.toSeconds())));
    }
    return due;
  }

  /** A failure that concerns one person holds up nobody else's mail. */
  private void deliver(Smtp smtp, Letter letter, List<MailEntity> notices)
      throws MessagingException {
    try {
      Optional<InternetAddress> to = addressFor(letter);
      if (to.isPresent()) {
        smtp.send(to.get(), letter.subject(settings), letter.text(settings, notices));
      }
      transactions.run(() -> records.remove(notices));
    } catch (SendFailedException e) {
      // Without the server's words, which quote the address.
      LOG.warning(
          "The mail server refused the mail to the user "
              + Names.quote(letter.userId())
              + ", which stays queued: its own log says why.");
    } catch (Refusal e) {
      LOG.fine("The directory has logged why it gave no address; the mail stays queued.");
    }
  }

  private Optional<InternetAddress> addressFor(Letter letter) {
    String userId = letter.userId();
    if (letter.asAdministrator() && !directory.hasRealmRole(userId, Caller.ADMINISTRATOR)) {
      transactions.run(() -> recipients.recipient(userId).seeAsAdministrator(false));
      return Optional.empty();
    }
    Optional<InternetAddress> address = directory.mailAddress(userId).flatMap(Smtp::address);
    if (address.isEmpty()) {
      LOG.info(
          "The user "
              + Names.quote(userId)
              + " gets no mail: they are disabled, or have no usable address.");
    }
    return address;
  }
}
