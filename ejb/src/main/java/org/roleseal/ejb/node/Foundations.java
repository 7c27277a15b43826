package org.roleseal.ejb.node;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import java.util.logging.Logger;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.signing.SealingKey;
import org.roleseal.persistence.store.Store;
import org.roleseal.settings.SealingKeyFile;
import org.roleseal.settings.Settings;

/** Makes the pairing, the sealing key and the store injectable. */
@ApplicationScoped
public class Foundations {
  private static final Logger LOG = Logger.getLogger(Foundations.class.getName());

  @Produces
  @jakarta.inject.Singleton
  Pairing pairing() {
    Pairings.fallbackReason()
        .ifPresent(
            reason ->
                LOG.warning("Running on BouncyCastle, which is not constant-time. " + reason));
    return Pairings.best();
  }

  @Produces
  @jakarta.inject.Singleton
  SealingKey sealingKey(Settings settings) {
    return new SealingKey(SealingKeyFile.of(settings).read(settings.hsm()));
  }

  @Produces
  @jakarta.inject.Singleton
  Store store(Settings settings) {
    return Store.open(settings.data(), settings.storage().bucket());
  }

  void close(@Disposes Store store) {
    store.close();
  }
}
