package org.roleseal.ejb.authority.membership;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.roleseal.api.people.DeviceInfo;
import org.roleseal.api.people.Me;
import org.roleseal.api.wire.people.DeviceKemKey;
import org.roleseal.api.wire.people.DeviceKeys;
import org.roleseal.api.wire.people.Enrolment;
import org.roleseal.api.wire.people.EnrolmentRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Admission;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.authority.AuthoritySecrets;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.persistence.SignInKey;
import org.roleseal.persistence.authority.DeviceEntity;
import org.roleseal.persistence.authority.DeviceRecords;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.OrganisationRecords;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.RoleRecords;
import org.roleseal.persistence.authority.SessionEntity;
import org.roleseal.persistence.authority.SessionRecords;
import org.roleseal.persistence.authority.SharedSession;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserRecords;

/** What a signed-in user does for themselves: see who they are, enrol a device, fetch its keys. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class EnrolmentBean {
  @Inject private Callers callers;
  @Inject private Users users;
  @Inject private UserRecords records;
  @Inject private DeviceRecords devices;
  @Inject private SessionRecords signIns;
  @Inject private OrganisationRecords organisation;
  @Inject private RoleRecords roles;
  @Inject private Keyring keyring;
  @Inject private PrivKeyGenBean privKeyGen;
  @Inject private DeviceKemKeys kemKeys;
  @Inject private RoleKeyGenBean roleKeyGen;
  @Inject private Changes changes;
  @Inject private InstantSource clock;

  @TransactionAttribute(TransactionAttributeType.REQUIRED)
  public Me me() {
    Caller caller = callers.current();
    Optional<Holdings> holdings = records.holdings(caller.id());
    List<String> granted =
        holdings.stream()
            .flatMap(held -> held.grants().stream())
            .filter(grant -> !grant.hasEnded(clock.instant()))
            .map(grant -> roles.get(grant.role()))
            .filter(role -> !role.isOfSpace())
            .map(RoleEntity::name)
            .sorted()
            .toList();
    boolean revoked = holdings.filter(held -> held.user().revoked()).isPresent();
    return new Me(
        caller.id(),
        name(caller, holdings),
        caller.administrator(),
        caller.auditor(),
        revoked,
        granted);
  }

  public Enrolment enrol(EnrolmentRequest request) {
    Caller caller = callers.current();
    Bytes kemKey = request.kemKey();
    if (kemKey == null) {
      throw Refusal.invalid(
          "This client is of Roleseal release 1, which the server no longer works with: upgrade it,"
              + " and log in again.");
    }
    return changes.call(
        change -> {
          Holdings holdings = users.edit(change, caller.id(), caller.name());
          DeviceEntity device = privKeyGen.enrol(change, holdings, request, kemKey);
          String session = caller.session();
          if (session != null) {
            noteSignIn(holdings, device, SignInKey.parse(session));
          }
          devices.noteUse(device.id(), change.now());
          roleKeyGen.issueMissing(change, holdings);
          return new Enrolment(
              DeviceDescription.of(holdings.user(), device),
              device.isActive() ? keys(holdings, device) : null);
        });
  }

  /**
   * Takes the KEM key of a device that release 1 enrolled, which needs no new approval. The same
   * key again changes nothing, but the gateway is told of it anew.
   */
  public DeviceKeys addKemKey(String deviceId, DeviceKemKey request) {
    Caller caller = callers.current();
    return changes.call(
        change -> {
          Holdings holdings = records.holdings(caller.id()).orElseThrow(EnrolmentBean::noDevice);
          DeviceEntity device = holdings.device(deviceId).orElseThrow(EnrolmentBean::noDevice);
          checkActive(device);
          kemKeys.add(change, holdings.user(), device, request.signed());
          change.publish(holdings);
          return keys(holdings, device);
        });
  }

  @TransactionAttribute(TransactionAttributeType.REQUIRED)
  public DeviceKeys keys(String deviceId) {
    return ofOwnDevice(deviceId, this::keys);
  }

  @TransactionAttribute(TransactionAttributeType.REQUIRED)
  public DeviceInfo device(String deviceId) {
    return ofOwnDevice(
        deviceId, (holdings, device) -> DeviceDescription.of(holdings.user(), device));
  }

  /** Links the sign-in to the device, so that revoking the device ends it. */
  private void noteSignIn(Holdings holdings, DeviceEntity device, SignInKey key) {
    SharedSession session = signIns.in(key.session());
    List<SessionEntity> shared = session.named(key);
    String client = callers.client();
    if (!session.admits(key, callers.authenticated())) {
      // It was ended while this request waited for its turn.
      throw Admission.barredSession();
    } else if (shared.stream().noneMatch(one -> device.id().equals(one.deviceId()))) {
      var first = new SessionEntity(key, callers.current().named(), client, clock.instant());
      SessionEntity signIn =
          shared.stream()
              .filter(one -> one.isThrough(client))
              .min(Comparator.comparing(one -> one.deviceId() != null))
              .orElseGet(() -> signIns.add(holdings, first));
      signIns.attach(holdings, signIn, device);
    }
  }

  /** Returns the user's name from the token or from the directory, whichever is more recent. */
  private String name(Caller caller, Optional<Holdings> holdings) {
    Instant synchronised = organisation.get().synchronised();
    return holdings
        .filter(_ -> synchronised != null && synchronised.isAfter(callers.issued()))
        .map(held -> held.user().name())
        .orElse(caller.name());
  }

  /** The certificate is signed anew for a user who has been renamed. */
  private Bytes certificate(UserEntity user, DeviceEntity device) {
    AuthoritySecrets secrets = keyring.secrets();
    DeviceCertificate first = DeviceCertificate.verify(device.certificate(), secrets.id());
    return first.userName().equals(user.name())
        ? device.certificate()
        : new DeviceCertificate(secrets.id(), user.id(), user.name(), device.id(), first.key())
            .sign(secrets.signingKey());
  }

  private <T> T ofOwnDevice(String deviceId, BiFunction<Holdings, DeviceEntity, T> view) {
    return records
        .holdings(callers.current().id())
        .flatMap(holdings -> holdings.device(deviceId).map(device -> view.apply(holdings, device)))
        .orElseThrow(EnrolmentBean::noDevice);
  }

  private static Refusal noDevice() {
    return Refusal.notFound("You have no such device: log in again to enrol this one.");
  }

  private static void checkActive(DeviceEntity device) {
    if (device.hasLapsed()) {
      throw Admission.lapsedDevice();
    } else if (!device.isActive()) {
      throw Refusal.notAllowed(
          device.isRevoked()
              ? "This device was revoked: log in again to enrol a new one."
              : "This device awaits approval: 'roleseal whoami' shows the fingerprint to confirm on"
                  + " another of your devices, or to tell an administrator.");
    }
  }

  private DeviceKeys keys(Holdings holdings, DeviceEntity device) {
    checkActive(device);
    return new DeviceKeys(
        device.id(),
        certificate(holdings.user(), device),
        holdings.membershipsOf(device).stream()
            .map(
                held ->
                    new DeviceKeys.IssuedKey(
                        held.id(), held.role().toString(), keyring.encodedRoleKey(held)))
            .toList(),
        kemKeys.markKey(device));
  }
}
