package org.roleseal.client.reading;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.roleseal.api.protocol.DeviceHalf;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.api.wire.people.DeviceKeys;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Batches;
import org.roleseal.client.lookup.GatewayChecks;
import org.roleseal.client.port.Refusals;
import org.roleseal.client.session.Device;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.stanza.RoleStanza;

/** Gets the file keys of many stanzas in few requests, all under one blinding. */
public final class OpenBatch {
  /**
   * The first attempt may name the membership whose key is needed, and the second uses it. The
   * third is for a membership that was replaced in between.
   */
  private static final int ATTEMPTS = 3;

  /**
   * The most bytes of stanzas in one request. In base64, that leaves room for the keys within a
   * request's 4 MiB.
   */
  public static final int MAX_STANZA_BYTES = 2 << 20;

  private final Session session;
  private final DeviceHalf half = new DeviceHalf(Pairings.best());
  private final Map<String, OpenRequest.OfferedKey> offered = new HashMap<>();
  private final Map<Bytes, OpenResponse.Result> results = new HashMap<>();
  private Device.Stored device;

  private OpenBatch(Session session) throws IOException {
    this.session = session;
    device = session.device().withKeys();
  }

  static OpenBatch ask(Session session, List<RoleStanza> stanzas) throws IOException {
    OpenBatch batch = new OpenBatch(session);
    for (List<RoleStanza> some : split(stanzas, stanza -> stanza.body().length())) {
      batch.askUntilAnswered(some);
    }
    return batch;
  }

  /** Splits stanzas into batches that each fit one request. */
  public static <T> List<List<T>> split(List<T> stanzas, ToLongFunction<T> length) {
    return Batches.of(stanzas, OpenRequest.MAX_STANZAS, length, MAX_STANZA_BYTES);
  }

  /** The gateway's answer for one of the stanzas, or its refusal. */
  OpenResponse.Partial partial(RoleStanza stanza) throws RolesealException {
    OpenResponse.Result result = requireNonNull(results.get(stanza.body()));
    if (result.refusal() != null) {
      throw Refusals.of(result.refusal());
    } else if (result.partial() == null) {
      throw new RolesealException.NotAllowed(
          "The gateway asks for a role key that the authority does not give this device: try again,"
              + " or ask an administrator.");
    }
    return result.partial();
  }

  FileKey key(RoleStanza stanza) throws RolesealException {
    OpenResponse.Partial partial = partial(stanza);
    RoleStanza wrapping = GatewayChecks.wrappingStanza(stanza, partial.formerStanza());
    return half.key(wrapping, partial, device.deviceSecret());
  }

  private void askUntilAnswered(List<RoleStanza> stanzas) throws IOException {
    for (RoleStanza stanza : stanzas) {
      likelyKey(stanza).ifPresent(this::offer);
    }
    List<Bytes> waiting = stanzas.stream().map(RoleStanza::body).toList();
    for (int attempt = 1; attempt <= ATTEMPTS && !waiting.isEmpty(); attempt++) {
      send(waiting);
      waiting = waiting.stream().filter(body -> wantedFor(body).isPresent()).toList();
      offer(waiting.stream().flatMap(body -> wantedFor(body).stream()).collect(Collectors.toSet()));
    }
  }

  private void send(List<Bytes> bodies) throws IOException {
    var request = new OpenRequest(device.keys().deviceId(), List.copyOf(offered.values()), bodies);
    List<OpenResponse.Result> answers =
        GatewayChecks.results(request, session.gateway().open(request));
    for (int i = 0; i < answers.size(); i++) {
      results.put(bodies.get(i), answers.get(i));
    }
  }

  private Optional<String> wantedFor(Bytes body) {
    return Optional.ofNullable(results.get(body)).map(OpenResponse.Result::useMembershipId);
  }

  private void offer(Set<String> memberships) throws IOException {
    List<String> held =
        device.keys().roleKeys().stream().map(DeviceKeys.IssuedKey::membershipId).toList();
    if (!held.containsAll(memberships)) {
      device = session.device().fetchKeys();
    }
    device.keys().roleKeys().stream()
        .filter(key -> memberships.contains(key.membershipId()))
        .forEach(this::offer);
  }

  private void offer(DeviceKeys.IssuedKey issued) {
    offered.computeIfAbsent(
        issued.membershipId(), membership -> half.offer(membership, issued.key()));
  }

  private Optional<DeviceKeys.IssuedKey> likelyKey(RoleStanza stanza) throws IOException {
    Set<RoleId> audience =
        stanza
            .capsule()
            .part(session.home())
            .map(part -> part.components().audience())
            .orElse(Set.of());
    return device.keys().roleKeys().stream()
        .filter(key -> audience.contains(RoleId.parse(key.roleId())))
        .findFirst();
  }
}
