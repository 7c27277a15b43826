package org.roleseal.inprocess.quantum;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.roleseal.api.Side;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.signing.SealingKey;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Node;
import org.roleseal.inprocess.Organisation;
import org.roleseal.persistence.Schema;
import org.roleseal.persistence.SealedColumn;
import org.roleseal.settings.KeyFile;

/** Takes the secrets that a party holds at this moment. Each one that counts has 32 bytes. */
final class Theft {
  static final int SECRET_LENGTH = 32;

  private Theft() {}

  /** All that the public zone's sealing key opens. */
  static Set<Bytes> ofGateway(Organisation organisation) throws SQLException {
    Set<Bytes> secrets = new HashSet<>();
    for (SealedColumn column : SealedColumn.values()) {
      if (column.schema() == Schema.GATEWAY) {
        secrets.addAll(of(organisation, column));
      }
    }
    return secrets;
  }

  static Set<Bytes> of(Organisation organisation, SealedColumn column) throws SQLException {
    Set<Bytes> secrets = new HashSet<>();
    unseal(organisation, column)
        .values()
        .forEach(value -> secrets.addAll(Evidence.valuesIn(value, SECRET_LENGTH)));
    return secrets;
  }

  /** All that any file of the device's profile holds. */
  static Set<Bytes> ofDevice(Shell device) throws IOException {
    Set<Bytes> secrets = new HashSet<>();
    try (Stream<Path> paths = Files.walk(device.home().resolve("profiles", device.profile()))) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        secrets.addAll(Evidence.valuesIn(Bytes.of(Files.readAllBytes(file)), SECRET_LENGTH));
      }
    }
    return secrets;
  }

  /** The column's values in the clear, by the keys of their rows. */
  static Map<Object, Bytes> unseal(Organisation organisation, SealedColumn column)
      throws SQLException {
    Side side = column.schema() == Schema.GATEWAY ? Side.GATEWAY : Side.AUTHORITY;
    Node node = organisation.node(side);
    SealingKey key =
        KeyFile.read("sealing-key-file", node.settings().sealingKeyFile(), SealingKey::new);
    Map<Object, Bytes> values = new HashMap<>();
    for (Map<String, Object> row : node.database(side).rows(column.table())) {
      if (row.get(column.column()) instanceof byte[] sealed) {
        Object id = row.get(column.key());
        values.put(id, Bytes.of(key.open(column.place(id), Bytes.of(sealed)).reveal()));
      }
    }
    return values;
  }
}
