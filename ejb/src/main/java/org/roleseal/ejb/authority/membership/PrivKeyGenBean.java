package org.roleseal.ejb.authority.membership;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.InstantSource;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.wire.people.EnrolmentRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.device.Applicant;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.authority.AuthoritySecrets;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.ejb.authority.notices.MailQueue;
import org.roleseal.ejb.authority.notices.Matters;
import org.roleseal.persistence.authority.DeviceEntity;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserRecords;
import org.roleseal.settings.Settings;

/** PrivKeyGen, the authority's half: takes a device's U, if it proves u, and derives US. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.MANDATORY)
public class PrivKeyGenBean {
  /** Every grant makes keys for each of a user's devices, and every change sends them all. */
  private static final int MAX_DEVICES = 100;

  @Inject private Settings settings;
  @Inject private Pairing pairing;
  @Inject private Keyring keyring;
  @Inject private DeviceKemKeys kemKeys;
  @Inject private UserRecords records;
  @Inject private MailQueue mail;
  @Inject private Matters matters;
  @Inject private InstantSource clock;

  /** A device that the user has already keeps its keys and, unless it has lapsed, its state. */
  public DeviceEntity enrol(
      Change change, Holdings holdings, EnrolmentRequest request, Bytes kemKey) {
    Applicant applicant =
        Applicant.verify(
            pairing, request.enrolment(), keyring.secrets().id(), holdings.user().id());
    String name = Names.check(request.name(), "A device");
    DeviceEntity known = holdings.device(applicant.id()).orElse(null);
    if (known == null) {
      checkRoom(holdings);
      DeviceEntity device = add(holdings, applicant, name);
      kemKeys.keep(device, kemKey);
      return admit(change, holdings, device);
    } else if (known.isRevoked()) {
      throw Refusal.conflict("This device was revoked for good: enrol one with new keys.");
    }
    known.rename(name);
    kemKeys.add(change, holdings.user(), known, kemKey);
    if (known.hasLapsed()) {
      checkRoom(holdings);
      known.beginAgain();
      admit(change, holdings, known);
    }
    return known;
  }

  private static void checkRoom(Holdings holdings) {
    if (holdings.user().revoked()) {
      throw Users.revoked();
    } else if (holdings.devices().stream()
            .filter(held -> !held.isRevoked() && !held.hasLapsed())
            .count()
        >= MAX_DEVICES) {
      throw Refusal.tooLarge(
          "A user can have at most "
              + MAX_DEVICES
              + " devices: revoke those that are no longer in use.");
    }
  }

  private DeviceEntity add(Holdings holdings, Applicant applicant, String name) {
    UserEntity user = holdings.user();
    String id = applicant.id();
    if (records.hasDevice(id)) {
      throw Refusal.notAllowed(
          "This device's keys are another user's: sign in with a new profile.");
    }
    AuthoritySecrets secrets = keyring.secrets();
    DeviceEntity device =
        new DeviceEntity(
            id,
            user.id(),
            name,
            applicant.deviceKey().value().encode(),
            keyring.seal(id, secrets.master().userSecret(applicant.deviceKey())),
            new DeviceCertificate(secrets.id(), user.id(), user.name(), id, applicant.signingKey())
                .sign(secrets.signingKey()),
            clock.instant());
    records.add(holdings, device);
    return device;
  }

  private DeviceEntity admit(Change change, Holdings holdings, DeviceEntity device) {
    if (settings.approval()) {
      mail.add(change, matters.device(holdings.user(), device));
    } else {
      device.approve();
    }
    change
        .record(AuditKind.ENROLMENT, holdings.user())
        .device(device.id(), device.name())
        .detail(device.isActive() ? "active" : "awaits approval");
    return device;
  }
}
