package org.roleseal.inprocess.quantum;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.roleseal.inprocess.quantum.Derivations.join;
import static org.roleseal.inprocess.quantum.Derivations.kdf;
import static org.roleseal.inprocess.quantum.Derivations.label;
import static org.roleseal.inprocess.quantum.Derivations.open;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.envelope.AgeException;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.envelope.X25519Identity;
import org.roleseal.crypto.signing.SealingKey;
import org.roleseal.crypto.stanza.RoleStanza;

/**
 * Has a recording, a quantum computer and whatever else it was given. It tries every secret that it
 * knows on everything that it has recorded, and does so again with each one that this gives it.
 */
final class Adversary {
  private final Derivations derivations;
  private final Evidence evidence;
  private final ClassicalSecrets classical;
  private final Set<Bytes> keys = new HashSet<>();
  private final Set<Bytes> sharesA = new HashSet<>();
  private final Set<Bytes> sharesB = new HashSet<>();

  Adversary(Derivations derivations, ClassicalSecrets classical) {
    this.derivations = derivations;
    this.classical = classical;
    evidence = derivations.evidence;
    with(classical.all());
  }

  Adversary with(Collection<Bytes> secrets) {
    secrets.forEach(this::learn);
    return this;
  }

  /** The plaintext of every payload that it can open. */
  Set<String> reads() throws IOException {
    Set<String> plaintexts = new TreeSet<>();
    for (Bytes key : fileKeys()) {
      evidence.payloads.forEach(payload -> decrypt(key, payload).ifPresent(plaintexts::add));
    }
    return plaintexts;
  }

  /** The name of every file whose content mark it can open, and so test guesses at its content. */
  Set<String> opensMarksOf() {
    Set<Bytes> candidates = new HashSet<>(keys);
    for (RoleStanza stanza : evidence.stanzas.values()) {
      String user = stanza.writer().userId();
      candidates.addAll(classical.markKeysOfRelease1(user));
      keys.forEach(key -> candidates.add(kdf(key, label("mark-key", Bytes.utf8(user)))));
    }
    Set<String> names = new TreeSet<>();
    evidence.marksByPlace.forEach(
        (place, mark) -> {
          if (candidates.stream().anyMatch(key -> opens(key, place.bound(), mark))) {
            names.add(place.name());
          }
        });
    return names;
  }

  /** Every seed, KEM key, share and file key that it has, beyond the classical secrets. */
  Set<Bytes> secrets() throws IOException {
    Set<Bytes> all = new HashSet<>(fileKeys());
    List.of(keys, sharesA, sharesB).forEach(all::addAll);
    all.removeAll(classical.all());
    return all;
  }

  int sharesA() {
    return sharesA.size();
  }

  int sharesB() {
    return sharesB.size();
  }

  private void learn(Bytes key) {
    if (keys.add(key)) {
      for (Derivations.Found found : derivations.from(key)) {
        switch (found.kind()) {
          case KEY -> {}
          case SHARE_A -> sharesA.add(found.secret());
          case SHARE_B -> sharesB.add(found.secret());
        }
        learn(found.secret());
      }
    }
  }

  private Set<Bytes> fileKeys() throws AgeException {
    Set<Bytes> fileKeys = new HashSet<>();
    for (RoleStanza stanza : evidence.stanzas.values()) {
      for (Bytes wrappingKey : wrappingKeys(stanza)) {
        open(wrappingKey, stanza.contents().wrappedKey()).ifPresent(fileKeys::add);
      }
    }
    for (Header header : evidence.headers.values()) {
      for (X25519Identity identity : classical.identities()) {
        identity.unwrap(header).ifPresent(key -> fileKeys.add(Bytes.of(key.secret().reveal())));
      }
    }
    return fileKeys;
  }

  /** Format 1's, and format 2's with every pair of shares, whichever files they came from. */
  private Set<Bytes> wrappingKeys(RoleStanza stanza) {
    Bytes k = classical.capsuleKey(stanza.capsule());
    Set<Bytes> guesses = new HashSet<>();
    guesses.add(kdf(k, label("wrapping-key", stanza.capsule().c1())));
    stanza
        .locks()
        .map(locks -> label("hybrid-wrapping-key", locks.head().hash()))
        .ifPresent(
            info -> {
              for (Bytes a : orLeftOut(sharesA)) {
                orLeftOut(sharesB).forEach(b -> guesses.add(kdf(join(k, a, b), info)));
              }
            });
    return guesses;
  }

  /** A fault might leave a share out of the derivation, or wipe it before its use. */
  private static Set<Bytes> orLeftOut(Set<Bytes> shares) {
    Set<Bytes> all = new HashSet<>(shares);
    all.addAll(List.of(Bytes.EMPTY, Bytes.of(new byte[32])));
    return all;
  }

  private static Optional<String> decrypt(Bytes key, Bytes payload) {
    try (InputStream plaintext =
        Payload.opening(
            FileKey.of(Secret.owning(key.toArray())),
            new ByteArrayInputStream(payload.toArray()))) {
      return Optional.of(new String(plaintext.readAllBytes(), UTF_8));
    } catch (IOException _) {
      return Optional.empty();
    }
  }

  private static boolean opens(Bytes key, String place, Bytes mark) {
    try {
      new SealingKey(Secret.owning(key.toArray())).open(place, mark).close();
      return true;
    } catch (DamagedException _) {
      return false;
    }
  }
}
