package org.roleseal.ejb.authority.device;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.people.DeviceInfo;
import org.roleseal.crypto.device.Fingerprint;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.Order;
import org.roleseal.ejb.authority.membership.DeviceDescription;
import org.roleseal.ejb.authority.membership.RoleKeyGenBean;
import org.roleseal.persistence.authority.DeviceEntity;
import org.roleseal.persistence.authority.DeviceRecords;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.UserRecords;

/**
 * Makes a pending device active: for a caller who may, or on the order of the server's operator.
 */
@ApplicationScoped
public class Approvals implements Order {
  @Inject private DeviceRecords devices;
  @Inject private UserRecords users;
  @Inject private RoleKeyGenBean roleKeyGen;

  @Override
  public String kind() {
    return "approve";
  }

  @Override
  public String carryOut(Change change, String digits) {
    Fingerprint fingerprint = Fingerprint.parse(digits);
    List<DeviceEntity> found = devices.beginningWith(fingerprint.digits());
    if (found.size() != 1) {
      throw Refusal.notFound(
          "No one device has the fingerprint "
              + fingerprint
              + ": log in on it, and give the one that it shows.");
    }
    DeviceInfo device = approve(change, found.getFirst(), "by the server's operator");
    return "The device %s of %s is approved."
        .formatted(Names.quote(device.name()), Names.quote(device.user()));
  }

  DeviceInfo approve(Change change, DeviceEntity device, String how) {
    Holdings holdings = users.holdings(device.userId()).orElseThrow();
    if (device.isRevoked()) {
      throw Refusal.invalid("That device was revoked: log in on it to enrol a new one.");
    } else if (device.hasLapsed()) {
      throw Refusal.invalid("That device has lapsed: log in on it, and then approve it.");
    } else if (!device.isActive()) {
      device.approve();
      change
          .record(AuditKind.DEVICE_APPROVED, holdings.user())
          .device(device.id(), device.name())
          .detail(how);
      roleKeyGen.issueMissing(change, holdings);
    }
    return DeviceDescription.of(holdings.user(), device);
  }
}
