package org.roleseal.ejb.gateway;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.security.DenyAll;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.inject.Inject;
import java.io.IOException;
import org.roleseal.api.wire.Zone;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.signing.SealingKey;
import org.roleseal.ejb.node.FirstStart;
import org.roleseal.persistence.SealedColumn;
import org.roleseal.persistence.gateway.BoardRecords;
import org.roleseal.persistence.store.Store;
import org.roleseal.persistence.store.StoreUnreachableException;
import org.roleseal.settings.KeyFile;
import org.roleseal.settings.Settings;

/** Stops the start of a gateway that cannot use its store, or open its database's secrets. */
@Singleton
@Startup
@DependsOn("MigrationsBean")
@DenyAll
public class GatewayStartBean {
  @Inject private Settings settings;
  @Inject private SealingKey sealingKey;
  @Inject private FirstStart firstStart;
  @Inject private BoardRecords records;
  @Inject private Store store;

  @PostConstruct
  void start() {
    unseal();
    try {
      store.check();
    } catch (StoreUnreachableException e) {
      // Without the cause, which the launcher would report in place of this sentence.
      throw new IllegalStateException(e.getMessage());
    } catch (IOException e) {
      throw new IllegalStateException("The store's folder cannot be written (" + e + ").");
    }
  }

  private void unseal() {
    Bytes kept = records.gateway().sealedSigningKey();
    try {
      if (kept != null) {
        sealingKey.open(SealedColumn.GATEWAY_KEY.place(), kept).close();
      }
    } catch (DamagedException e) {
      throw KeyFile.wrongSealingKey(settings);
    }
    if (settings.zone() == Zone.PUBLIC) {
      firstStart.confirmWithoutId();
    }
  }
}
