package org.roleseal.crypto.stanza;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.Hkdf;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.postquantum.Share;
import org.roleseal.crypto.scheme.Capsule;
import org.roleseal.crypto.scheme.CapsuleKey;

/**
 * The hash of a format 2 stanza's capsule, times and writer. Every wrapping is bound to it, so a
 * share is of no use under another policy or writer.
 */
public record Head(Bytes hash) {
  static Head of(Capsule capsule, Instant written, @Nullable Instant expires, Bytes certificate) {
    return new Head(Label.HEAD.hash(fields(capsule, written, expires, certificate).finish()));
  }

  static Encoder fields(
      Capsule capsule, Instant written, @Nullable Instant expires, Bytes certificate) {
    Encoder out = new Encoder().number(RoleStanza.FORMAT);
    capsule.write(out);
    return out.time(written).optional(expires, Encoder::time).bytes(certificate);
  }

  /** The info under which a is wrapped to this role. */
  public Bytes forRole(OrganisationId organisation, RoleId role) {
    return Label.ROLE_SHARE.over(hash, organisation.value(), role.encode());
  }

  /** The info under which b is wrapped to the release key. */
  public Bytes forRelease() {
    return Label.RELEASE_SHARE.over(hash);
  }

  /** The info under which a gateway wraps b to a device. */
  public Bytes forDevice() {
    return Label.RELEASED_SHARE.over(hash);
  }

  /** KDF(K ‖ a ‖ b, head). */
  Secret wrappingKey(CapsuleKey key, Share a, Share b) {
    try (Secret k = key.encode();
        Secret all = Secret.join(k, a.value(), b.value())) {
      return Hkdf.derive(all, Bytes.EMPTY, Label.HYBRID_WRAPPING_KEY.over(hash));
    }
  }
}
