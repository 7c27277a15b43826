package org.roleseal.ear.zones;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.SplitSite;
import org.roleseal.ear.fixture.Storage;
import org.roleseal.ear.fixture.Unsealed;
import org.roleseal.fixture.DeviceFile;
import org.roleseal.fixture.Haystack;
import org.roleseal.launcher.Server;
import org.roleseal.launcher.Zones;
import org.roleseal.persistence.Schema;
import org.roleseal.persistence.SealedColumn;
import org.roleseal.settings.KeyFile;

/** Looks in the public zone for all that the stopped private zone's database has sealed. */
record SecretSearch(SplitSite site, Bytes plaintext) {
  void findsNoneInThePublicZone() throws IOException, SQLException {
    Unsealed authority = new Unsealed(site.privateZone);
    List<byte[]> secrets = new ArrayList<>(authority.masterSecrets());
    Set<SealedColumn> shared = Set.of(SealedColumn.PUB, SealedColumn.OUTBOX);
    for (SealedColumn column : SealedColumn.values()) {
      if (column.schema() == Schema.AUTHORITY && !shared.contains(column)) {
        secrets.addAll(authority.values(column).values());
      }
    }
    secrets.addAll(authority.seedsForDevices());
    // The gateway has these, but they reach it only wrapped, and it keeps them only sealed.
    secrets.addAll(authority.releaseSeeds());
    Path folder = site.privateZone.options().folder();
    for (String file : List.of("secrets/sealing.key", Zones.KEY_FILE)) {
      secrets.add(KeyFile.read("", folder.resolve(file), Secret::reveal));
    }
    secrets.add(Organisation.HOSPITAL.realm().directorySecret().reveal().getBytes(UTF_8));
    secrets.add(Arrays.copyOfRange(plaintext.toArray(), 1000, 1024));
    secrets.add(DeviceFile.of(site.as("nurse")).u());

    // What it was never sent, it cannot have sealed under its own key either.
    Haystack kept = new Storage(site.publicZone.options()).everything();
    Haystack heard = new Haystack(site.toPublic.heard());
    assertThat(secrets).noneMatch(kept::contains).noneMatch(heard::contains);
    // The same search finds what the public zone is meant to have.
    assertThat(authority.values(SealedColumn.PUB).values()).allMatch(heard::contains);
    assertThat(kept.contains("meanwhile".getBytes(UTF_8))).isTrue();
  }

  /** For names from inside a space, which neither zone nor the partner may have. */
  void findsOnNoServer(String... names) throws IOException {
    List<Haystack> places = new ArrayList<>();
    places.add(new Haystack(site.toPublic.heard()));
    places.add(new Haystack(site.toPrivate.heard()));
    for (Server server : List.of(site.privateZone, site.publicZone, site.partner)) {
      places.add(new Storage(server.options()).everything());
    }
    for (String name : names) {
      for (String spelling : List.of(name, name.toLowerCase(Locale.ROOT))) {
        assertThat(places)
            .as(spelling)
            .noneMatch(place -> place.contains(spelling.getBytes(UTF_8)));
      }
    }
  }
}
