package org.roleseal.crypto.postquantum;

import java.util.Arrays;
import java.util.Optional;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.kems.MLKEMExtractor;
import org.bouncycastle.crypto.params.MLKEMPrivateKeyParameters;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.support.Memo;

/** An ML-KEM-768 key pair, which follows from a seed of 32 bytes. */
public final class KemKeyPair {
  /** Expanding a seed costs as much as using the key, and a process uses the same few keys. */
  private static final Memo<Bytes, MLKEMPrivateKeyParameters> EXPANDED = new Memo<>(256);

  private static final Memo<Bytes, Optional<Secret>> UNWRAPPED = new Memo<>(256);

  private final Secret seed;

  private KemKeyPair(Secret seed) {
    this.seed = Kem.checked(seed, "A post-quantum key");
  }

  public static KemKeyPair generate() {
    return new KemKeyPair(Secret.random(Kem.SECRET_LENGTH));
  }

  /** Takes a copy of the seed. */
  public static KemKeyPair decode(Secret seed) {
    return new KemKeyPair(Secret.owning(seed.reveal()));
  }

  public Secret encode() {
    return Secret.owning(seed.reveal());
  }

  /** It is worked out anew at each call, and leaves nothing secret in a cache. */
  public KemPublicKey publicKey() {
    return new KemPublicKey(Bytes.of(expand().getPublicKey()));
  }

  /** Empty unless this is what {@link KemPublicKey#wrap} gave for this pair and this info. */
  public Optional<Secret> unwrap(Bytes info, Bytes wrapped) {
    if (wrapped.length() != KemPublicKey.WRAPPED_LENGTH) {
      return Optional.empty();
    }
    byte[] both = wrapped.toArray();
    byte[] shared =
        new MLKEMExtractor(cached()).extractSecret(Arrays.copyOf(both, Kem.CIPHERTEXT_LENGTH));
    try {
      byte[] sealed = Arrays.copyOfRange(both, Kem.CIPHERTEXT_LENGTH, both.length);
      return Optional.of(Secret.owning(Kem.cipher(false, shared, info, sealed)));
    } catch (InvalidCipherTextException e) {
      return Optional.empty();
    }
  }

  /** As {@link #unwrap}, for a secret that comes with every open. The caller gets a copy. */
  Optional<Secret> unwrapAgain(Bytes info, Bytes wrapped) {
    return UNWRAPPED
        .get(
            Label.CACHED_KEY.hash(Bytes.of(seed.reveal()), info, wrapped),
            () -> unwrap(info, wrapped))
        .map(kept -> Secret.owning(kept.reveal()));
  }

  private MLKEMPrivateKeyParameters cached() {
    return EXPANDED.get(Label.CACHED_KEY.hash(Bytes.of(seed.reveal())), this::expand);
  }

  private MLKEMPrivateKeyParameters expand() {
    try (Secret d = Kem.derive(seed, Label.KEM_KEY.over(Bytes.utf8("d")));
        Secret z = Kem.derive(seed, Label.KEM_KEY.over(Bytes.utf8("z")));
        Secret both = Secret.join(d, z)) {
      return new MLKEMPrivateKeyParameters(Kem.PARAMETERS, both.reveal());
    }
  }

  @Override
  public String toString() {
    return "KemKeyPair[redacted]";
  }
}
