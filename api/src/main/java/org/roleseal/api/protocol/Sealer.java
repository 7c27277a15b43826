package org.roleseal.api.protocol;

import java.time.Instant;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.postquantum.KemKeyRing;
import org.roleseal.crypto.postquantum.PolicyKeys;
import org.roleseal.crypto.scheme.Encapsulation;
import org.roleseal.crypto.scheme.JointKey;
import org.roleseal.crypto.stanza.Author;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.Head;

/**
 * Makes headers for one policy. The roles are resolved when it is made, so an unknown one fails
 * before anything is sent.
 */
public final class Sealer {
  private final Author author;
  private final Board home;
  private final Supplier<Encapsulation> capsules;
  private final PolicyKeys keys;
  private final @Nullable Instant expires;

  /** The supplier runs Enc or MultiEnc anew at each call. */
  public Sealer(
      Author author,
      Board home,
      Supplier<Encapsulation> capsules,
      PolicyKeys keys,
      @Nullable Instant expires) {
    this.author = author;
    this.home = home;
    this.capsules = capsules;
    this.keys = keys;
    this.expires = expires;
  }

  /** Accepts an expiry that has passed, as a new header may keep that of the one it replaces. */
  public static Sealer of(
      Pairing pairing,
      Author author,
      Boards boards,
      KemKeyRing ring,
      Policy policy,
      @Nullable Instant expires) {
    PolicyKeys keys = boards.policyKeys(policy, ring);
    JointKey jointKey = boards.jointKey(pairing, policy);
    return new Sealer(author, boards.home(), () -> jointKey.encapsulate(pairing), keys, expires);
  }

  /** Refuses a new expiry that has passed. */
  public static @Nullable Instant checkInFuture(@Nullable Instant expires, Instant now) {
    if (expires != null && !expires.isAfter(now)) {
      throw new InvalidInputException(
          "The expiry " + expires + " has passed already: give a later one.");
    }
    return expires;
  }

  public Author author() {
    return author;
  }

  /** The header of a version in a space, with what {@link Binding#inSpace} gave. */
  public Header headerInSpace(FileKey key, Function<Head, Binding> binder, Instant dated) {
    return Author.header(
        author.sealBound(capsules.get(), keys, key, dated, expires, binder), key, home);
  }

  /** Each header has a capsule of its own. */
  public Header header(FileKey key, @Nullable Binding binding, Instant dated) {
    return Author.header(
        author.seal(capsules.get(), keys, key, dated, expires, binding), key, home);
  }
}
