package org.roleseal.bench.server;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.roleseal.api.Side;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.protocol.DeviceHalf;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.api.wire.people.DeviceKeys;
import org.roleseal.bench.site.Caller;
import org.roleseal.bench.site.Site;
import org.roleseal.bench.site.User;
import org.roleseal.client.Access;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.stanza.RoleStanza;

/** A reader's requests to open stored files, made beforehand so that the device does no work. */
final class OpenCalls {
  static final int BATCH = 100;

  private final Caller gateway;
  private final List<byte[]> singles;
  private final byte[] batch;
  private final AtomicInteger turn = new AtomicInteger();

  /** Sets up a chain of roles, with the reader at its top and the files at its foot. */
  OpenCalls(Site site, int audience) throws IOException {
    List<String> roles = IntStream.range(0, audience).mapToObj(i -> "role-" + i).toList();
    site.chain(roles);
    String device = site.grant(User.SENIOR, roles.getFirst()).deviceId();
    gateway = site.caller(User.SENIOR, Side.GATEWAY);
    List<OpenRequest.OfferedKey> keys = List.of(offer(site, device));
    List<Bytes> stanzas = new ArrayList<>();
    for (int i = 0; i < BATCH; i++) {
      stanzas.add(store(site, "file-" + i, roles.getLast()));
    }
    batch = Json.write(new OpenRequest(device, keys, stanzas));
    singles =
        stanzas.stream()
            .map(one -> Json.write(new OpenRequest(device, keys, List.of(one))))
            .toList();
  }

  void openOne() throws IOException {
    send(singles.get(turn.getAndIncrement() % BATCH), 1);
  }

  void openBatch() throws IOException {
    send(batch, BATCH);
  }

  private void send(byte[] request, int files) throws IOException {
    OpenResponse answer = Json.read(gateway.post("/gateway/opens", request), OpenResponse.class);
    if (answer.results().stream().filter(result -> result.partial() != null).count() != files) {
      throw new IOException("An open was refused: " + answer.results().getFirst().refusal());
    }
  }

  private Bytes store(Site site, String name, String role) throws IOException {
    FileInfo file =
        site.as(User.WRITER).files().put(name, Access.to(role), InputStream.nullInputStream());
    byte[] header = gateway.get("/gateway/files/" + file.id() + "/versions/1/header");
    return RoleStanza.in(Header.parse(Bytes.of(header))).orElseThrow().body();
  }

  private static OpenRequest.OfferedKey offer(Site site, String device) throws IOException {
    byte[] json =
        site.caller(User.SENIOR, Side.AUTHORITY).get("/authority/devices/" + device + "/keys");
    DeviceKeys.IssuedKey issued = Json.read(json, DeviceKeys.class).roleKeys().getFirst();
    return new DeviceHalf(
            Pairings.blst(),
            OrganisationId.parse(site.as(User.SENIOR).account().organisationId()),
            KemKeyPair.generate())
        .offer(issued.membershipId(), issued.key());
  }
}
