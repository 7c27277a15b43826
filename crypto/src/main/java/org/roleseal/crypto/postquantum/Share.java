package org.roleseal.crypto.postquantum;

import org.roleseal.crypto.Secret;

/** a or b: 32 random bytes that, with the other share and K, give a file's wrapping key. */
public record Share(Secret value) implements AutoCloseable {
  public static Share random() {
    return new Share(Secret.random(Kem.SECRET_LENGTH));
  }

  @Override
  public void close() {
    value.close();
  }
}
