package org.roleseal.client.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.crypto.postquantum.KemPublicKey;

class KemKeyFileTest {
  @TempDir Path folder;

  @Test
  void itHoldsTheKeysOfABoardWithTheMostRolesAndSpaces() throws IOException {
    Bytes key = Bytes.random(KemPublicKey.LENGTH);
    Map<Bytes, Bytes> keys = new HashMap<>(Map.of(KemPublicKey.hashOf(key), key));
    for (int other = 0; other < Limits.ROLES + Limits.SPACES; other++) {
      keys.put(Bytes.random(Label.HASH_LENGTH), key);
    }
    var file = new KemKeyFile(folder.resolve("keys"));

    file.replace(keys);

    assertThat(file.hashes()).hasSize(Limits.ROLES + Limits.SPACES + 1);
    assertThat(file.find(List.of(KemPublicKey.hashOf(key)))).containsValue(key);
  }
}
