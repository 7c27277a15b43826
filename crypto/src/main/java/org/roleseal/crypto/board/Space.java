package org.roleseal.crypto.board;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.signing.VerifyingKey;

/**
 * A space, as its organisation's board lists it. Devices seal and verify by this alone.
 *
 * @param editors the role directly above the readers'. Neither has a name on the board
 * @param partners the roles at each partner that read it; in a view, only the viewer's
 * @param editorKey the public half
 */
public record Space(
    String id,
    String name,
    RoleId editors,
    RoleId readers,
    boolean archived,
    Map<OrganisationId, Set<RoleId>> partners,
    Bytes nameKeyHash,
    VerifyingKey editorKey) {

  /** What its files and its name key are sealed to. */
  public Policy policy(OrganisationId origin) {
    Map<OrganisationId, Set<RoleId>> roles = new HashMap<>(partners);
    roles.put(origin, Set.of(readers));
    return new Policy(roles);
  }

  /** Empty unless the space is shared with this partner. */
  Optional<Space> viewFor(OrganisationId viewer) {
    return Optional.ofNullable(partners.get(viewer))
        .map(
            roles ->
                new Space(
                    id,
                    name,
                    editors,
                    readers,
                    archived,
                    Map.of(viewer, roles),
                    nameKeyHash,
                    editorKey));
  }

  static void write(Encoder out, Space space) {
    Ids.write(out, space.id);
    out.text(space.name)
        .fixed(space.editors.encode())
        .fixed(space.readers.encode())
        .flag(space.archived);
    out.list(new TreeMap<>(space.partners).entrySet(), Space::writePartner);
    out.fixed(space.nameKeyHash).fixed(space.editorKey.value());
  }

  static Space read(Decoder in) {
    return new Space(
        Ids.read(in),
        Names.check(in.text(), "A space"),
        RoleId.read(in),
        RoleId.read(in),
        in.flag(),
        in.sortedList(Limits.ORGANISATIONS - 1, Space::readPartner, Map.Entry::getKey).stream()
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue)),
        in.fixed(Label.HASH_LENGTH),
        VerifyingKey.read(in));
  }

  private static void writePartner(Encoder out, Map.Entry<OrganisationId, Set<RoleId>> partner) {
    OrganisationId.write(out, partner.getKey());
    out.list(new TreeSet<>(partner.getValue()), RoleId::write);
  }

  private static Map.Entry<OrganisationId, Set<RoleId>> readPartner(Decoder in) {
    OrganisationId id = OrganisationId.read(in);
    List<RoleId> roles = in.sortedList(Limits.AUDIENCE, RoleId::read, role -> role);
    if (roles.isEmpty()) {
      throw in.damaged("a space has a partner without a role");
    }
    return Map.entry(id, Set.copyOf(roles));
  }
}
