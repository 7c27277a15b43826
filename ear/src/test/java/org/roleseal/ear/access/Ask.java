package org.roleseal.ear.access;

import java.net.http.HttpRequest.BodyPublishers;
import java.util.Base64;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.ServerAddress;
import org.roleseal.api.wire.federation.Federation;
import org.roleseal.crypto.Bytes;
import org.roleseal.fixture.Call;
import org.roleseal.launcher.Loopback;
import org.roleseal.launcher.Server;

/** A request that any caller can be made to send. */
record Ask(String method, String target, String type, Bytes body) {
  static final String JSON = "application/json";
  static final String BINARY = "application/octet-stream";

  /** From such as {@code GET /gateway/files?name=a}. */
  static Ask of(String line) {
    String[] words = line.split(" ", 2);
    return new Ask(words[0], words[1], JSON, Bytes.EMPTY);
  }

  Ask with(Record document) {
    return with(JSON, Bytes.of(Json.write(document)));
  }

  Ask with(String mediaType, Bytes content) {
    return new Ask(method, target, mediaType, content);
  }

  Side side() {
    return target.matches("/(gateway|federation)/.*") ? Side.GATEWAY : Side.AUTHORITY;
  }

  /** Straight to the server's port, so that no wiretap keeps it. */
  Call to(Server server) {
    return Call.to(Loopback.address(server.options().port()), ServerAddress.API_ROOT + target);
  }

  Call.Answer send(Call call) {
    return call.header("Content-Type", type)
        .send(method, BodyPublishers.ofByteArray(body.toArray()));
  }

  static Call signed(Call call, Bytes signature) {
    return call.header(
        Federation.SIGNATURE_HEADER, Base64.getEncoder().encodeToString(signature.toArray()));
  }

  @Override
  public String toString() {
    return method + " " + target;
  }
}
