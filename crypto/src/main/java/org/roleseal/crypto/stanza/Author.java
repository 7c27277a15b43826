package org.roleseal.crypto.stanza;

import java.time.Instant;
import java.util.List;
import java.util.function.Function;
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
import org.roleseal.crypto.envelope.Recipient;
import org.roleseal.crypto.postquantum.PolicyKeys;
import org.roleseal.crypto.postquantum.Share;
import org.roleseal.crypto.scheme.Capsule;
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
      PolicyKeys keys,
      FileKey fileKey,
      Instant now,
      @Nullable Instant expires,
      @Nullable Binding binding) {
    return sealBound(fresh, keys, fileKey, now, expires, _ -> binding);
  }

  /** The same, for a binding that signs the stanza's head. */
  public Stanza sealBound(
      Encapsulation fresh,
      PolicyKeys keys,
      FileKey fileKey,
      Instant now,
      @Nullable Instant expires,
      Function<Head, ? extends @Nullable Binding> binder) {
    Capsule capsule = fresh.capsule();
    Head head = Head.of(capsule, now, expires, certificate);
    Contents contents;
    try (Share a = Share.random();
        Share b = Share.random();
        Secret wrappingKey = head.wrappingKey(fresh.key(), a, b)) {
      WrappedShares shares = WrappedShares.wrap(head, capsule, keys, a, b);
      contents =
          new Contents(
              capsule,
              now,
              expires,
              certificate,
              shares,
              fileKey.wrap(wrappingKey),
              binder.apply(head));
    }
    return sign(contents, fresh::prove);
  }

  /** The function gives the proof for the contents' capsule id. */
  Stanza sign(Contents contents, Function<Bytes, Proof> prover) {
    Bytes encoded = contents.encode();
    Bytes capsuleId = Label.CAPSULE_ID.hash(encoded);
    Bytes proof = prover.apply(capsuleId).encode();
    Bytes signature = key.sign(Label.STANZA, capsuleId, proof);
    Bytes body = new Encoder().fixed(encoded).fixed(proof).fixed(signature).finish();
    return new Stanza(RoleStanza.TYPE, List.of(), body);
  }

  /** A whole header: the stanza, and one for the recovery key if the origin's board names one. */
  public static Header header(Stanza stanza, FileKey fileKey, Board origin) {
    String recovery = origin.heading().recovery();
    return Header.of(
        recovery == null ? List.of(stanza) : List.of(stanza, recoveryKey(recovery).wrap(fileKey)),
        fileKey);
  }

  private static Recipient recoveryKey(String onTheBoard) {
    try {
      return Recipient.parse(onTheBoard);
    } catch (InvalidInputException e) {
      throw new DamagedException("The board's recovery key is no key: tell an administrator.", e);
    }
  }
}
