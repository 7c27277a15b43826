package org.roleseal.crypto.stanza;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.scheme.Capsule;

/**
 * Every field of the stanza but the proof and the signature.
 *
 * @param shares null in format 1
 * @param binding null in a detached file
 * @param certificate the writer's signed {@link DeviceCertificate}
 */
public record Contents(
    Capsule capsule,
    Instant written,
    @Nullable Instant expires,
    Bytes certificate,
    @Nullable WrappedShares shares,
    Bytes wrappedKey,
    @Nullable Binding binding) {

  static Contents read(Decoder in) {
    int format = in.version(RoleStanza.FORMAT);
    Capsule capsule = Capsule.read(in);
    Instant written = in.time();
    Instant expires = in.optional(Decoder::time);
    if (format == 1) {
      Bytes wrappedKey = in.fixed(FileKey.WRAPPED_LENGTH);
      Binding binding = in.optional(_ -> Binding.read(in, format));
      return new Contents(capsule, written, expires, in.bytes(), null, wrappedKey, binding);
    }
    return new Contents(
        capsule,
        written,
        expires,
        in.bytes(),
        WrappedShares.read(in, capsule),
        in.fixed(FileKey.WRAPPED_LENGTH),
        in.optional(_ -> Binding.read(in, format)));
  }

  /** In format 2, since nothing writes format 1. */
  public Bytes encode() {
    Encoder out = Head.fields(capsule, written, expires, certificate);
    requireNonNull(shares).write(out);
    return out.fixed(wrappedKey).optional(binding, Binding::write).finish();
  }

  public Bytes capsuleId() {
    return Label.CAPSULE_ID.hash(encode());
  }

  /** Empty in format 1. */
  Optional<Locks> locks() {
    return Optional.ofNullable(shares)
        .map(both -> new Locks(Head.of(capsule, written, expires, certificate), capsule, both));
  }
}
