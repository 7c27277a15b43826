package org.roleseal.api.wire.federation;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;

/**
 * A stored file as its origin knows it.
 *
 * @param policy role ids by organisation id
 * @param space absent for someone's own file
 */
public record FoundFile(
    String id,
    String name,
    String owner,
    String ownerId,
    long version,
    long size,
    Instant written,
    @Nullable Instant expires,
    Map<String, List<String>> policy,
    boolean recalled,
    boolean recalledByAdministrator,
    boolean sharedAgain,
    List<Bytes> handOvers,
    @Nullable Bytes restoration,
    FileInfo.@Nullable InSpace space) {

  public static Map<String, List<String>> ids(Policy policy) {
    Map<String, List<String>> ids = new TreeMap<>();
    policy
        .roles()
        .forEach(
            (organisation, roles) ->
                ids.put(organisation.toString(), roles.stream().map(RoleId::toString).toList()));
    return ids;
  }

  public Policy parsedPolicy() {
    Map<OrganisationId, Set<RoleId>> roles = new HashMap<>();
    policy.forEach(
        (organisation, ids) ->
            roles.put(
                OrganisationId.parse(organisation),
                ids.stream().map(RoleId::parse).collect(Collectors.toSet())));
    return new Policy(roles);
  }

  /** The same file, with only these organisations' roles. */
  public FoundFile within(Set<String> organisations) {
    Map<String, List<String>> kept = new TreeMap<>(policy);
    kept.keySet().retainAll(organisations);
    return new FoundFile(
        id,
        name,
        owner,
        ownerId,
        version,
        size,
        written,
        expires,
        kept,
        recalled,
        recalledByAdministrator,
        sharedAgain,
        handOvers,
        restoration,
        space);
  }
}
