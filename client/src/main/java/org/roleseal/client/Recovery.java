package org.roleseal.client;

import java.io.IOException;
import java.util.Optional;
import org.roleseal.api.wire.RecoveryKey;
import org.roleseal.client.io.Failures;
import org.roleseal.client.port.AuthorityPort;
import org.roleseal.crypto.envelope.Recipient;

/**
 * The organisation's recovery key: an age recipient that every new file is also sealed to. A change
 * needs an administrator, returns once it is on the board, and leaves existing files as they are.
 */
public final class Recovery {
  private final AuthorityPort authority;

  Recovery(AuthorityPort authority) {
    this.authority = authority;
  }

  public Optional<String> show() throws IOException {
    return Optional.ofNullable(authority.recoveryKey().recipient());
  }

  /**
   * Names a hybrid recipient, {@code age1pq1...}. A classical one, {@code age1...}, is taken too,
   * but files that are sealed to it are not post-quantum. A secret key is refused before anything
   * is sent.
   */
  public void set(String recipient) throws IOException {
    Recipient key = Failures.typed(() -> Recipient.parse(recipient));
    authority.setRecoveryKey(new RecoveryKey(key.toString()));
  }

  public void clear() throws IOException {
    authority.clearRecoveryKey();
  }
}
