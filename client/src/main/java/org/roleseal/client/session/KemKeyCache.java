package org.roleseal.client.session;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Gatherers;
import org.roleseal.api.wire.files.KemKeysRequest;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Step;
import org.roleseal.client.port.GatewayPort;
import org.roleseal.client.profile.ProfileFolder;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.postquantum.KemKeyRing;
import org.roleseal.crypto.postquantum.KemPublicKey;

/**
 * Fetches the post-quantum public keys that boards name by hash, and keeps them in the profile for
 * as long as the held boards name them.
 */
final class KemKeyCache {
  private final ProfileFolder folder;
  private final String subfolder;
  private final GatewayPort gateway;
  private final Step<BoardSet> heldBoards;

  KemKeyCache(
      ProfileFolder folder, OrganisationId home, GatewayPort gateway, Step<BoardSet> heldBoards) {
    this.folder = folder;
    // Two organisations that share a profile hold different boards of one partner.
    this.subfolder = "public-keys-" + home;
    this.gateway = gateway;
    this.heldBoards = heldBoards;
  }

  /** Gets every key of a board that is not held yet, so that any role can be sealed to offline. */
  void fill(Board board) throws IOException {
    List<Bytes> missing = without(board.kemKeys(), file(board.organisation()).hashes());
    Map<Bytes, Bytes> fetched = new HashMap<>();
    try {
      fetch(board.organisation(), missing, fetched);
    } catch (RolesealException e) {
      // A policy that needs one of the rest asks again, and reports the failure.
    }
    keep(board.organisation(), fetched);
  }

  boolean holdsAnyOf(OrganisationId organisation) throws IOException {
    return !file(organisation).hashes().isEmpty();
  }

  /** The keys for a policy. The gateway is asked only for those that are not held. */
  KemKeyRing ring(Boards boards, Policy policy) throws IOException {
    List<Bytes> keys = new ArrayList<>();
    for (Map.Entry<OrganisationId, List<Bytes>> wanted : boards.kemKeysFor(policy).entrySet()) {
      Map<Bytes, Bytes> held = file(wanted.getKey()).find(wanted.getValue());
      Map<Bytes, Bytes> fetched = new HashMap<>();
      fetch(wanted.getKey(), without(wanted.getValue(), held.keySet()), fetched);
      keep(wanted.getKey(), fetched);
      keys.addAll(held.values());
      keys.addAll(fetched.values());
    }
    return new KemKeyRing(keys);
  }

  /** As {@link #ring}, but no server is asked. */
  KemKeyRing heldRing(Boards boards, Policy policy) throws IOException {
    if (boards.home().format() == 1) {
      throw notHeld();
    }
    List<Bytes> keys = new ArrayList<>();
    for (Map.Entry<OrganisationId, List<Bytes>> wanted : boards.kemKeysFor(policy).entrySet()) {
      Map<Bytes, Bytes> held = file(wanted.getKey()).find(wanted.getValue());
      if (!held.keySet().containsAll(wanted.getValue())) {
        throw notHeld();
      }
      keys.addAll(held.values());
    }
    return new KemKeyRing(keys);
  }

  /** Takes from each answer only the keys that were asked for. */
  private void fetch(OrganisationId organisation, List<Bytes> hashes, Map<Bytes, Bytes> into)
      throws IOException {
    for (List<Bytes> page :
        hashes.stream().gather(Gatherers.windowFixed(KemKeysRequest.MAX_HASHES)).toList()) {
      Set<Bytes> asked = Set.copyOf(page);
      for (Bytes key : gateway.kemKeys(new KemKeysRequest(organisation.toString(), page)).keys()) {
        Bytes hash = KemPublicKey.hashOf(key);
        if (asked.contains(hash) && key.length() == KemPublicKey.LENGTH) {
          into.put(hash, key);
        }
      }
    }
  }

  /**
   * Adds keys, and drops those of earlier generations. The held board decides, as another process
   * may have cached a later one than these keys were fetched for.
   */
  private void keep(OrganisationId organisation, Map<Bytes, Bytes> fetched) throws IOException {
    if (fetched.isEmpty()) {
      return;
    }
    KemKeyFile file = file(organisation);
    folder.locked(
        () -> {
          Set<Bytes> named =
              Set.copyOf(
                  heldBoards.run().board(organisation).map(Board::kemKeys).orElse(List.of()));
          Map<Bytes, Bytes> keys = new HashMap<>(file.find(named));
          keys.putAll(fetched);
          keys.keySet().retainAll(named);
          file.replace(keys);
          return keys;
        });
  }

  private KemKeyFile file(OrganisationId organisation) throws IOException {
    return new KemKeyFile(folder.subfolder(subfolder).resolve(organisation.toString()));
  }

  private static List<Bytes> without(Collection<Bytes> hashes, Set<Bytes> held) {
    return hashes.stream().filter(hash -> !held.contains(hash)).distinct().toList();
  }

  private static RolesealException notHeld() {
    return new RolesealException.Unreachable("This device lacks some of the board's keys.");
  }
}
