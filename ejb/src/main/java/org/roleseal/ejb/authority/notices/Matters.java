package org.roleseal.ejb.authority.notices;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.access.Notice;
import org.roleseal.api.access.NoticeKind;
import org.roleseal.crypto.naming.Names;
import org.roleseal.persistence.authority.DeviceEntity;
import org.roleseal.persistence.authority.EmergencyEntity;
import org.roleseal.persistence.authority.EmergencyRecords;
import org.roleseal.persistence.authority.RequestEntity;
import org.roleseal.persistence.authority.RequestRecords;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserRecords;
import org.roleseal.settings.Settings;

/**
 * Puts into words what people are told. These sentences go out by mail, so none has a reason, a
 * note or a device's name: those are free text, and could name a file or a patient.
 */
@ApplicationScoped
public class Matters {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm z", Locale.ROOT);

  @Inject private Settings settings;

  public Matter request(RequestRecords.Row row) {
    RequestEntity request = row.request();
    String name = row.role().isOfSpace() ? row.role().spaceName() : row.role().name();
    String text =
        "%s asks %s%s."
            .formatted(Names.quote(row.user().name()), wish(row, name), end(request.until()));
    return matter(NoticeKind.REQUEST, request.asked(), row.user(), row.role(), request.id(), text);
  }

  /** For a request that was approved or denied, or has lapsed. */
  public Matter answer(RequestRecords.Row row) {
    RequestEntity request = row.request();
    String outcome =
        switch (request.state()) {
          case APPROVED -> "was approved" + end(request.until());
          case DENIED -> "was denied";
          default -> "has lapsed";
        };
    String text = "Your request %s %s.".formatted(wish(row, request.askedAs()), outcome);
    return matter(
        NoticeKind.ANSWER,
        requireNonNull(request.closed()),
        row.user(),
        row.role(),
        request.id(),
        text);
  }

  public Matter emergency(EmergencyRecords.Row row) {
    EmergencyEntity emergency = row.emergency();
    String text =
        "%s took the role %s in an emergency%s."
            .formatted(
                Names.quote(row.user().name()),
                Names.quote(row.role().name()),
                end(emergency.until()));
    return matter(
        NoticeKind.EMERGENCY, emergency.taken(), row.user(), row.role(), emergency.id(), text);
  }

  public Matter device(UserEntity user, DeviceEntity device) {
    String text = "A new device of " + Names.quote(user.name()) + " waits to be approved.";
    return matter(NoticeKind.DEVICE, device.enrolled(), user, null, null, text);
  }

  /** For a grant that has been marked as warned of. */
  Matter ending(UserRecords.NamedGrant row) {
    RoleEntity role = row.role();
    String text =
        "%s %s %s only%s."
            .formatted(
                Names.quote(row.user().name()),
                role.isOfSpace() ? "is among the" : "holds the role",
                Names.quote(role.name()),
                until(requireNonNull(row.grant().directUntil())));
    return matter(
        NoticeKind.ENDING, requireNonNull(row.grant().warned()), row.user(), role, null, text);
  }

  private static String wish(RequestRecords.Row row, String name) {
    String what = row.request().edits() ? "to edit the space " : "to read the space ";
    return (row.role().isOfSpace() ? what : "for the role ") + Names.quote(name);
  }

  private String end(@Nullable Instant until) {
    return until == null ? ", with no end" : "," + until(until);
  }

  /** An end at the close of a day is given as that day. */
  private String until(Instant end) {
    ZoneId zone = settings.timeZone();
    LocalDate next = LocalDate.ofInstant(end, zone);
    return next.atStartOfDay(zone).toInstant().equals(end)
        ? " through " + next.minusDays(1)
        : " until " + TIME.format(end.atZone(zone));
  }

  private static Matter matter(
      NoticeKind kind,
      Instant time,
      UserEntity user,
      @Nullable RoleEntity role,
      @Nullable String id,
      String text) {
    return new Matter(new Notice(kind, time, user.id(), id, text), user, role);
  }
}
