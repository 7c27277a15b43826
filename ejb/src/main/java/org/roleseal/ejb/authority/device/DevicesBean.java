package org.roleseal.ejb.authority.device;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.DeviceInfo;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.people.DeviceApproval;
import org.roleseal.api.wire.people.DeviceRevocation;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.device.Fingerprint;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.ejb.authority.membership.DeviceDescription;
import org.roleseal.ejb.authority.membership.URevokeBean;
import org.roleseal.ejb.authority.membership.Users;
import org.roleseal.ejb.database.Paging;
import org.roleseal.persistence.authority.DeviceEntity;
import org.roleseal.persistence.authority.DeviceRecords;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.UserRecords;
import org.roleseal.settings.Settings;

/** Lists, approves and revokes devices: a user their own, an administrator anyone's. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class DevicesBean {
  @Inject private Settings settings;
  @Inject private Callers callers;
  @Inject private Users users;
  @Inject private UserRecords userRecords;
  @Inject private DeviceRecords records;
  @Inject private Keyring keyring;
  @Inject private Approvals approvals;
  @Inject private URevokeBean revocation;
  @Inject private SessionsBean sessions;
  @Inject private Changes changes;

  /** The devices of one user or, for null, all that the caller may see. */
  public Page<DeviceInfo> list(@Nullable String user, @Nullable String after) {
    return Paging.page(
        records.list(whose(user), Paging.key(after, 2), Paging.FETCH),
        row -> List.of(row.user().nameKey(), row.device().id()),
        row -> DeviceDescription.of(row.user(), row.device()));
  }

  public DeviceInfo approve(DeviceApproval request) {
    Caller caller = callers.current();
    Fingerprint fingerprint = Fingerprint.parse(request.device());
    return changes.call(
        change -> {
          DeviceEntity device = find(caller, fingerprint);
          String how = authorise(caller, device, fingerprint, request.vouching());
          return approvals.approve(change, device, how);
        });
  }

  public DeviceInfo revoke(DeviceRevocation request) {
    Caller caller = callers.current();
    Fingerprint fingerprint = Fingerprint.parse(request.device());
    DeviceInfo revoked =
        changes.call(
            change -> {
              DeviceEntity device = find(caller, fingerprint);
              Holdings holdings = userRecords.holdings(device.userId()).orElseThrow();
              if (!device.isRevoked()) {
                revocation.revokeDevice(change, holdings, device);
              }
              return DeviceDescription.of(holdings.user(), device);
            });
    sessions.endBarred();
    return revoked;
  }

  private @Nullable String whose(@Nullable String user) {
    Caller caller = callers.current();
    if (caller.seesAll()) {
      return user == null ? null : users.toRevoke(user).id();
    } else if (user == null || Names.key(user).equals(Names.key(caller.name()))) {
      return caller.id();
    }
    throw Refusal.notAllowed(
        "Only administrators and auditors see another user's devices: leave out the name.");
  }

  private DeviceEntity find(Caller caller, Fingerprint fingerprint) {
    List<DeviceEntity> found =
        records.beginningWith(fingerprint.digits()).stream()
            .filter(device -> caller.administrator() || device.userId().equals(caller.id()))
            .toList();
    if (found.isEmpty()) {
      throw Refusal.notFound(
          "%s no device %s: list the devices to see their fingerprints."
              .formatted(caller.administrator() ? "There is" : "You have", fingerprint));
    } else if (found.size() > 1) {
      throw Refusal.invalid("Several devices have that fingerprint: give the whole id.");
    }
    return found.getFirst();
  }

  /**
   * Returns how the approval was made, for its record. A token shows only that someone knew the
   * password.
   */
  private String authorise(
      Caller caller,
      DeviceEntity device,
      Fingerprint fingerprint,
      DeviceApproval.@Nullable Vouching vouching) {
    if (caller.administrator() && !settings.approval()) {
      return "as an administrator";
    } else if (caller.administrator()
        && device.userId().equals(caller.id())
        && !records.hasAnyBeenApproved()) {
      return "as the organisation's first device";
    }
    DeviceEntity approver =
        vouching == null ? null : records.find(vouching.deviceId()).orElse(null);
    if (vouching == null
        || approver == null
        || !approver.isActive()
        || !approver.userId().equals(caller.id())) {
      throw Refusal.notAllowed(
          "Only an active device can approve another: use one, or ask "
              + (caller.administrator()
                  ? "another administrator. If none has one, the server's operator runs 'roleseal"
                      + " server approve FINGERPRINT'."
                  : "an administrator."));
    }
    fingerprint.verifyApproval(
        vouching.signature(),
        DeviceCertificate.verify(approver.certificate(), keyring.secrets().id()));
    return "signed by the device " + approver.id();
  }
}
