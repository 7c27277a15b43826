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
import org.jspecify.annotations.Nullable;
import org.roleseal.api.protocol.DeviceHalf;
import org.roleseal.api.wire.Batches;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.api.wire.people.DeviceKeys;
import org.roleseal.client.RolesealException;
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
   * The most bytes of stanzas in one request. In base64, that leaves room for the keys within the 4
   * MiB that every server takes. A longer stanza goes alone.
   */
  public static final int MAX_STANZA_BYTES = 2 << 20;

  private final Session session;
  private final DeviceHalf half;
  private final Map<String, OpenRequest.OfferedKey> offered = new HashMap<>();
  private final Map<Bytes, OpenResponse.Result> results = new HashMap<>();
  private Device.Stored device;
  private boolean kemKeySent;

  /** Why files of format 2 do not open. Those of format 1 in the same batch still do. */
  private @Nullable RolesealException kemKeyFailure;

  private OpenBatch(Session session) throws IOException {
    this.session = session;
    device = session.device().withKeys();
    half = new DeviceHalf(Pairings.best(), session.home(), device.kemKeyPair());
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
    if (kemKeyFailure != null && stanza.format() > 1) {
      throw kemKeyFailure;
    }
    OpenResponse.Result result = requireNonNull(results.get(stanza.body()));
    if (result.refusal() != null) {
      throw Refusals.of(result.refusal());
    } else if (Boolean.TRUE.equals(result.needsKemKey())) {
      throw new RolesealException.Unreachable(
          "The gateway does not have this device's post-quantum key yet: try again shortly.");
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
    if (!device.kemKeyAccepted() && stanzas.stream().anyMatch(stanza -> stanza.format() > 1)) {
      sendKemKey();
    }
    for (RoleStanza stanza : stanzas) {
      likelyKey(stanza).ifPresent(this::offer);
    }
    List<Bytes> waiting =
        stanzas.stream()
            .filter(stanza -> kemKeyFailure == null || stanza.format() == 1)
            .map(RoleStanza::body)
            .toList();
    for (int attempt = 1; attempt <= ATTEMPTS && !waiting.isEmpty(); attempt++) {
      send(waiting);
      List<Bytes> keyless = waiting.stream().filter(this::needsKemKey).toList();
      if (!keyless.isEmpty() && sendKemKey()) {
        send(keyless);
      }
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

  /** Tries once for a whole batch. Returns whether the authority took the key just now. */
  private boolean sendKemKey() throws IOException {
    if (kemKeySent) {
      return false;
    }
    kemKeySent = true;
    try {
      device = session.device().sendKemKey();
      return true;
    } catch (RolesealException e) {
      kemKeyFailure = e;
      return false;
    }
  }

  private boolean needsKemKey(Bytes body) {
    return Boolean.TRUE.equals(requireNonNull(results.get(body)).needsKemKey());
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
