package org.roleseal.crypto.device;

import java.util.Locale;
import java.util.regex.Pattern;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.signing.SigningKey;

/**
 * The start of a device's id, which people compare before they approve it. It has at least 80 bits,
 * so that nobody can search for keys with the fingerprint of another's device.
 */
public record Fingerprint(String digits) {
  private static final int DIGITS = 20;
  private static final Pattern FORM = Pattern.compile("[0-9a-f]{" + DIGITS + ",32}");

  public Fingerprint {
    if (!FORM.matcher(digits).matches()) {
      throw new InvalidInputException(
          "A device is named by the %d digits of its fingerprint, or by its id: give it in full."
              .formatted(DIGITS));
    }
  }

  public static Fingerprint of(String deviceId) {
    return new Fingerprint(deviceId.substring(0, DIGITS));
  }

  /** A fingerprint or a whole id, as a person typed it. */
  public static Fingerprint parse(String text) {
    return new Fingerprint(text.replaceAll("(?U)[\\s-]", "").toLowerCase(Locale.ROOT));
  }

  /** Signs, with one of a user's devices, that the device with this fingerprint is also theirs. */
  public Bytes approve(SigningKey approver, OrganisationId organisation, String userId) {
    return approver.sign(Label.DEVICE_APPROVAL, approval(organisation, userId));
  }

  /** Checks what {@link #approve} made, with the approving device's certificate. */
  public void verifyApproval(Bytes signature, DeviceCertificate approver) {
    approver
        .key()
        .verify(signature, Label.DEVICE_APPROVAL, approval(approver.origin(), approver.userId()));
  }

  @Override
  public String toString() {
    return Ids.fingerprint(digits);
  }

  private Bytes approval(OrganisationId organisation, String userId) {
    return new Encoder().fixed(organisation.value()).text(userId).text(digits).finish();
  }
}
