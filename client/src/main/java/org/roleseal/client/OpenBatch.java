package org.roleseal.client;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.api.wire.people.DeviceKeys;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.scheme.BlindedKey;
import org.roleseal.crypto.scheme.Blinding;
import org.roleseal.crypto.scheme.PartialKey;
import org.roleseal.crypto.scheme.RoleKey;
import org.roleseal.crypto.stanza.RoleStanza;

/** Gets the file keys of many stanzas in few requests, all under one blinding. */
final class OpenBatch {
  /** One to learn the membership, one to use it, and one in case it is replaced in between. */
  private static final int ATTEMPTS = 3;

  /** In base64, this leaves room for the keys within the 4 MiB that a request may have. */
  static final int MAX_STANZA_BYTES = 2 << 20;

  private static final Duration PATIENCE_PER_STANZA = Duration.ofSeconds(1);

  private final Session session;
  private final Blinding blinding = Blinding.generate(Pairings.best());
  private final Map<String, OpenRequest.OfferedKey> offered = new HashMap<>();
  private final Map<Bytes, OpenResponse.Result> results = new HashMap<>();
  private Device.Held device;

  private OpenBatch(Session session) throws IOException {
    this.session = session;
    device = session.device().held();
  }

  static OpenBatch ask(Session session, List<RoleStanza> stanzas) throws IOException {
    OpenBatch batch = new OpenBatch(session);
    for (List<RoleStanza> some : split(stanzas, stanza -> stanza.body().length())) {
      batch.settle(some);
    }
    return batch;
  }

  /** Runs of stanzas that each fit one request. */
  static <T> List<List<T>> split(List<T> stanzas, ToLongFunction<T> length) {
    return Batches.of(stanzas, OpenRequest.MAX_STANZAS, length, MAX_STANZA_BYTES);
  }

  /** The gateway's answer for one of the stanzas, or its refusal. */
  OpenResponse.Partial partial(RoleStanza stanza) throws RolesealException {
    OpenResponse.Result result = requireNonNull(results.get(stanza.body()));
    if (result.refusal() != null) {
      throw Failures.of(result.refusal());
    } else if (result.partial() == null) {
      throw new RolesealException.NotAllowed(
          "The gateway asks for a role key that the authority does not give this device: try again,"
              + " or ask an administrator.");
    }
    return result.partial();
  }

  FileKey key(RoleStanza stanza) throws RolesealException {
    OpenResponse.Partial partial = partial(stanza);
    Pairing pairing = Pairings.best();
    var decoded =
        new PartialKey(
            pairing.decodeGt(partial.c1()),
            pairing.decodeGt(partial.p()),
            pairing.decodeGt(partial.q()));
    return stanza
        .unwrap(blinding.finish(decoded, device.deviceSecret()))
        .orElseThrow(
            () ->
                new DamagedException(
                    "The file's key does not open, so its header or the gateway's answer is"
                        + " damaged or forged: tell an administrator."));
  }

  private void settle(List<RoleStanza> stanzas) throws IOException {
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
    Request request =
        Request.post(
            "/gateway/opens",
            new OpenRequest(device.keys().deviceId(), List.copyOf(offered.values()), bodies));
    Duration patience =
        request.patience().plus(PATIENCE_PER_STANZA.multipliedBy(bodies.size() - 1L));
    List<OpenResponse.Result> answers =
        session
            .gateway()
            .call(request.safeToRepeat().waiting(patience), OpenResponse.class)
            .results();
    if (answers.size() != bodies.size()) {
      throw new RolesealException.Unexpected(
          "The gateway's answer does not fit the request: tell an administrator.");
    }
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
        issued.membershipId(),
        membership -> {
          BlindedKey trk = blinding.blind(RoleKey.decode(Pairings.best(), issued.key()));
          return new OpenRequest.OfferedKey(membership, trk.value().encode());
        });
  }

  private Optional<DeviceKeys.IssuedKey> likelyKey(RoleStanza stanza) throws IOException {
    Set<RoleId> audience =
        stanza
            .capsule()
            .part(session.account().home())
            .map(part -> part.components().audience())
            .orElse(Set.of());
    return device.keys().roleKeys().stream()
        .filter(key -> audience.contains(RoleId.parse(key.roleId())))
        .findFirst();
  }
}
