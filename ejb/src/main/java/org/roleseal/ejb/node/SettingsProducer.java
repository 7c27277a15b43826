package org.roleseal.ejb.node;

import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.roleseal.api.wire.Zone;
import org.roleseal.settings.Settings;
import org.roleseal.settings.SettingsSource;

/** Reads the settings once, for every bean that injects them. */
@Dependent
class SettingsProducer {
  @Produces
  @Singleton
  Settings settings() {
    return Settings.from(new SettingsSource(System.getProperties(), System.getenv()));
  }

  @Produces
  Zone zone(Settings settings) {
    return settings.zone();
  }
}
