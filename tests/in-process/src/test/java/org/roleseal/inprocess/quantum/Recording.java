package org.roleseal.inprocess.quantum;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.roleseal.api.Side;
import org.roleseal.crypto.Bytes;
import org.roleseal.fixture.Haystack;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.container.Database;

/**
 * What is left for the day when TLS falls: every request to either zone with its answer, and all
 * that the public zones' databases and stores have held.
 */
final class Recording {
  private final List<Organisation> watched = new ArrayList<>();
  private final Set<Bytes> records = ConcurrentHashMap.newKeySet();
  private final Set<Bytes> payloads = ConcurrentHashMap.newKeySet();

  /** Starts an organisation of two zones, with a listener in front of each. */
  Organisation start(Organisation organisation) throws IOException {
    for (Side side : Side.values()) {
      organisation.node(side).putInFront(new Listener(records::add));
    }
    watched.add(organisation);
    return organisation.start();
  }

  /** Adds what the public zones hold now. Call it before anything there is deleted. */
  void copyPublicZones() throws IOException, SQLException {
    for (Organisation organisation : watched) {
      Database database = organisation.node(Side.GATEWAY).database(Side.GATEWAY);
      for (String table : database.tables()) {
        database.rows(table).forEach(row -> row.values().forEach(this::addCell));
      }
      for (Path object : organisation.store().objects("")) {
        if (Files.isRegularFile(object)) {
          Bytes content = Bytes.of(Files.readAllBytes(object));
          records.add(content);
          if (object.toString().endsWith(".payload")) {
            payloads.add(content);
          }
        }
      }
    }
  }

  /** Adds a detached file that was kept somewhere else. */
  void add(Bytes header, Bytes payload) {
    records.add(header);
    payloads.add(payload);
  }

  Evidence evidence() {
    return new Evidence(Set.copyOf(records), Set.copyOf(payloads));
  }

  Haystack haystack() {
    return new Haystack(
        records.stream()
            .map(one -> new String(one.toArray(), ISO_8859_1))
            .collect(Collectors.joining("\n")));
  }

  private void addCell(Object cell) {
    records.add(cell instanceof byte[] bytes ? Bytes.of(bytes) : Bytes.utf8(String.valueOf(cell)));
  }
}
