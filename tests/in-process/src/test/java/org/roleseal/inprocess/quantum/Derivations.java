package org.roleseal.inprocess.quantum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.digests.SHAKEDigest;
import org.bouncycastle.crypto.kems.MLKEMExtractor;
import org.bouncycastle.crypto.modes.ChaCha20Poly1305;
import org.bouncycastle.crypto.params.AEADParameters;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.params.MLKEMParameters;
import org.bouncycastle.crypto.params.MLKEMPrivateKeyParameters;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.envelope.Hkdf;
import org.roleseal.crypto.postquantum.Edge;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.scheme.Capsule;
import org.roleseal.crypto.stanza.Locks;

/**
 * All that follows from one secret and a recording, in one step. The secret is tried as a KEM key,
 * as a role's seed and as a master seed. The steps are those of the format's page, written anew, so
 * that none of the product's own checks holds the adversary back.
 */
final class Derivations {
  private static final int CIPHERTEXT_LENGTH = 1088;

  enum Kind {
    SHARE_A,
    SHARE_B,
    KEY
  }

  record Found(Kind kind, Bytes secret) {}

  final Evidence evidence;
  private final Map<Bytes, Kind> infos = new HashMap<>();
  private final Map<Bytes, List<Found>> known = new HashMap<>();

  Derivations(Evidence evidence) {
    this.evidence = evidence;
    evidence.stanzas.values().forEach(stanza -> stanza.locks().ifPresent(this::addInfos));
    for (long generation : evidence.generations) {
      Bytes number = new Encoder().number(generation).finish();
      infos.put(label("issued-release-key", number), Kind.KEY);
      infos.put(label("issued-mark-key", number), Kind.KEY);
      evidence.roles.forEach(x -> infos.put(label("issued-seed", x.encode(), number), Kind.KEY));
    }
  }

  List<Found> from(Bytes secret) {
    return known.computeIfAbsent(
        secret, _ -> Stream.concat(unwrapAll(secret).stream(), seedsBelow(secret)).toList());
  }

  static Bytes label(String name, Bytes... fields) {
    Encoder out = new Encoder().text("roleseal/v1/" + name);
    Stream.of(fields).forEach(out::bytes);
    return out.finish();
  }

  static Bytes kdf(Bytes key, Bytes info) {
    return Bytes.of(Hkdf.derive(Secret.owning(key.toArray()), Bytes.EMPTY, info).reveal());
  }

  static Bytes join(Bytes... parts) {
    Encoder out = new Encoder();
    Stream.of(parts).forEach(out::fixed);
    return out.finish();
  }

  /** Undoes Seal, or is empty under a wrong key. */
  static Optional<Bytes> open(Bytes key, Bytes sealed) {
    var cipher = new ChaCha20Poly1305();
    cipher.init(false, new AEADParameters(new KeyParameter(key.toArray()), 128, new byte[12]));
    byte[] plain = new byte[cipher.getOutputSize(sealed.length())];
    try {
      cipher.doFinal(plain, cipher.processBytes(sealed.toArray(), 0, sealed.length(), plain, 0));
      return Optional.of(Bytes.of(plain));
    } catch (InvalidCipherTextException _) {
      return Optional.empty();
    }
  }

  private void addInfos(Locks locks) {
    Bytes head = locks.head().hash();
    infos.put(label("release-share", head), Kind.SHARE_B);
    infos.put(label("released-share", head), Kind.SHARE_B);
    for (Capsule.Part part : locks.capsule().parts()) {
      Bytes at = part.organisation().value();
      part.roles().forEach(x -> infos.put(label("role-share", head, at, x.encode()), Kind.SHARE_A));
    }
  }

  private List<Found> unwrapAll(Bytes seed) {
    var extractor = new MLKEMExtractor(keyPair(seed));
    Bytes z = half(seed, "z");
    List<Found> found = new ArrayList<>();
    for (Bytes wrapped : evidence.wrapped) {
      byte[] ciphertext = Arrays.copyOf(wrapped.toArray(), CIPHERTEXT_LENGTH);
      Bytes shared = Bytes.of(extractor.extractSecret(ciphertext));
      if (!shared.equals(rejection(z, ciphertext))) {
        found.add(unseal(shared, Bytes.of(wrapped.toArray(), CIPHERTEXT_LENGTH, wrapped.length())));
      }
    }
    return found;
  }

  /**
   * The key fits, so some info must: otherwise a wrapping has been added that is not tried here.
   */
  private Found unseal(Bytes shared, Bytes sealed) {
    for (Map.Entry<Bytes, Kind> info : infos.entrySet()) {
      Optional<Bytes> secret = open(kdf(shared, info.getKey()), sealed);
      if (secret.isPresent()) {
        return new Found(info.getValue(), secret.get());
      }
    }
    throw new AssertionError("A value is wrapped under an info that the adversary does not know.");
  }

  /** A guess at a seed is right if a board has the hash of its public key. */
  private Stream<Found> seedsBelow(Bytes secret) {
    List<Bytes> guesses = new ArrayList<>(List.of(kdf(secret, label("release-seed"))));
    evidence.roles.forEach(x -> guesses.add(kdf(secret, label("role-seed", x.encode()))));
    for (Edge edge : evidence.tokens) {
      byte[] seed = kdf(secret, label("edge-token", edge.junior().encode())).toArray();
      org.bouncycastle.util.Bytes.xorTo(seed.length, edge.token().toArray(), seed);
      guesses.add(Bytes.of(seed));
    }
    return guesses.stream()
        .filter(
            seed ->
                evidence.keyHashes.contains(
                    KemPublicKey.hashOf(Bytes.of(keyPair(seed).getPublicKey()))))
        .map(seed -> new Found(Kind.KEY, seed));
  }

  /** What ML-KEM gives for another key's ciphertext. To know it spares trying every info there. */
  private static Bytes rejection(Bytes z, byte[] ciphertext) {
    var shake = new SHAKEDigest(256);
    shake.update(z.toArray(), 0, z.length());
    shake.update(ciphertext, 0, ciphertext.length);
    byte[] shared = new byte[32];
    shake.doFinal(shared, 0, shared.length);
    return Bytes.of(shared);
  }

  private static MLKEMPrivateKeyParameters keyPair(Bytes seed) {
    return new MLKEMPrivateKeyParameters(
        MLKEMParameters.ml_kem_768, join(half(seed, "d"), half(seed, "z")).toArray());
  }

  private static Bytes half(Bytes seed, String name) {
    return kdf(seed, label("kem-key", Bytes.utf8(name)));
  }
}
