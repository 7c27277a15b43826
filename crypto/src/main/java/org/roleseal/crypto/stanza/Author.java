package org.roleseal.crypto.stanza;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.X25519Recipient;
import org.roleseal.crypto.scheme.Encapsulation;
import org.roleseal.crypto.scheme.Proof;
import org.roleseal.crypto.signing.SigningKey;

/** Whoever seals files: a signing key with the certificate that its authority issued for it. */
public record Author(SigningKey key, Bytes certificate) {
  /**
   * The stanza that gives a file key to the audience of a fresh capsule.
   *
   * @param binding null for a detached file
   */
  public Stanza seal(
      Encapsulation fresh,
      FileKey fileKey,
      Instant now,
      @Nullable Instant expires,
      @Nullable Binding binding) {
    Bytes wrapped;
    try (Secret wrappingKey = Contents.wrappingKey(fresh.key(), fresh.capsule())) {
      wrapped = fileKey.wrap(wrappingKey);
    }
    Contents contents = new Contents(fresh.capsule(), now, expires, wrapped, binding, certificate);
    return sign(contents, fresh.prove(contents.capsuleId()));
  }

  Stanza sign(Contents contents, Proof proof) {
    Bytes signature = key.sign(Label.STANZA, contents.capsuleId(), proof.encode());
    Bytes body =
        new Encoder().fixed(contents.encode()).fixed(proof.encode()).fixed(signature).finish();
    return new Stanza(RoleStanza.TYPE, List.of(), body);
  }

  /** A whole header: the stanza, and one for the recovery key if the origin's board names one. */
  public static Header header(Stanza stanza, FileKey fileKey, Board origin) {
    String recovery = origin.heading().recovery();
    return Header.of(
        recovery == null ? List.of(stanza) : List.of(stanza, recoveryKey(recovery).wrap(fileKey)),
        fileKey);
  }

  private static X25519Recipient recoveryKey(String onTheBoard) {
    try {
      return X25519Recipient.parse(onTheBoard);
    } catch (InvalidInputException e) {
      throw new DamagedException("The board's recovery key is no key: tell an administrator.", e);
    }
  }
}
