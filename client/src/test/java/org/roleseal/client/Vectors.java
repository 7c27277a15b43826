package org.roleseal.client;

import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.roleseal.api.wire.Json;
import org.roleseal.crypto.Bytes;

/**
 * Frozen cases that this client and the browser's must both pass. Release 1 made those of format 1,
 * and {@link VectorMaker} those of format 2.
 *
 * @param keys one device's secrets with the gateway's, which every case may use
 */
record Vectors(Map<String, String> keys, List<Case> cases) {
  static final String REFUSED = "refused";

  /** Bytes are in base64. The outcome is a summary of what was read, or a refusal. */
  record Case(String kind, String about, Map<String, String> input, String outcome) {
    @Override
    public String toString() {
      return kind + ": " + about;
    }
  }

  static String base64(Bytes bytes) {
    return Base64.getEncoder().encodeToString(bytes.toArray());
  }

  static Vectors frozen(String name) throws IOException {
    try (InputStream in = Vectors.class.getResourceAsStream(name)) {
      return Json.read(in.readAllBytes(), Vectors.class);
    }
  }
}
