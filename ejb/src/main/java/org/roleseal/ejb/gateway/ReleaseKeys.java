package org.roleseal.ejb.gateway;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.postquantum.ReleaseKey;
import org.roleseal.crypto.signing.SealingKey;
import org.roleseal.crypto.support.Memo;
import org.roleseal.ejb.seam.message.Publication;
import org.roleseal.persistence.SealedColumn;
import org.roleseal.persistence.gateway.BoardRecords;
import org.roleseal.persistence.gateway.ReleaseKeyRecords;

/**
 * The release keys, which open the gateway's share of each file, and the transport key to which the
 * authority wraps them. They are sealed anew on arrival, as they outlive each transport key.
 */
@ApplicationScoped
public class ReleaseKeys {
  private static final Logger LOG = Logger.getLogger(ReleaseKeys.class.getName());

  @Inject private SealingKey sealingKey;
  @Inject private BoardRecords boards;
  @Inject private ReleaseKeyRecords records;

  private final Memo<Bytes, KemPublicKey> transportKey = new Memo<>(1);

  /** Needs the gateway's lock. */
  void makeTransportKey() {
    try (Secret seed = KemKeyPair.generate().encode()) {
      boards.gateway().keepTransportKey(sealingKey.seal(SealedColumn.TRANSPORT_KEY.place(), seed));
    }
  }

  KemPublicKey transportKey() {
    Bytes sealed = sealedTransportKey();
    return transportKey.get(
        sealed, () -> open(SealedColumn.TRANSPORT_KEY.place(), sealed).publicKey());
  }

  /** By generation. */
  Map<Long, ReleaseKey> all() {
    Map<Long, ReleaseKey> keys = new HashMap<>();
    records
        .all()
        .forEach(
            (generation, kept) ->
                keys.put(generation, new ReleaseKey(open(place(generation), kept))));
    return keys;
  }

  /**
   * Keeps the keys that come with a board. Those for another transport key are passed over: they
   * come again once the authority has heard of this one. Needs the gateway's lock.
   */
  void take(Board board, Publication.@Nullable ReleaseKeys issued) {
    if (issued != null && issued.transportKeyHash().equals(transportKey().hash())) {
      KemKeyPair transport = open(SealedColumn.TRANSPORT_KEY.place(), sealedTransportKey());
      issued.keys().forEach(key -> keep(transport, key));
    }
    all()
        .forEach(
            (generation, key) -> {
              if (contradicts(board, generation, key)) {
                records.remove(generation);
              }
            });
  }

  /** A key that does not open must not hold up the delivery, which may also revoke. */
  private void keep(KemKeyPair transport, Publication.IssuedReleaseKey issued) {
    long generation = issued.generation();
    Optional<ReleaseKey> key = ReleaseKey.open(transport, generation, issued.wrapped());
    if (key.isEmpty()) {
      LOG.severe(() -> "The release key of generation " + generation + " arrived damaged.");
      return;
    }
    try (Secret seed = key.get().pair().encode()) {
      records.put(generation, sealingKey.seal(place(generation), seed));
    }
  }

  /**
   * An authority that was put back has lost its later generations, and uses their numbers again.
   */
  private static boolean contradicts(Board board, long generation, ReleaseKey key) {
    return generation > board.generation()
        || (generation == board.generation()
            && !key.publicKey().hash().equals(board.heading().releaseKey()));
  }

  private Bytes sealedTransportKey() {
    return requireNonNull(boards.gateway().sealedTransportKey());
  }

  private KemKeyPair open(String place, Bytes sealed) {
    try (Secret seed = sealingKey.open(place, sealed)) {
      return KemKeyPair.decode(seed);
    }
  }

  private static String place(long generation) {
    return SealedColumn.RELEASE_KEY.place(generation);
  }
}
