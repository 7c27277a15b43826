package org.roleseal.client.spaces;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.roleseal.api.wire.erasure.Namesake;
import org.roleseal.client.RolesealException;
import org.roleseal.client.entries.Checked;
import org.roleseal.client.entries.SignedEntry;
import org.roleseal.client.entries.SpaceBoards;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Names;

/** Finds entries wherever they are by now: in their folders, in the bin, or purged. */
public final class PastEntries {
  private PastEntries() {}

  /** All that is or was at a path, or the one that {@code /SPACE/ID} stands for. */
  public static List<SpaceEntry> at(OpenSpace space, SpacePath path) throws IOException {
    List<String> ids = List.of(space.id());
    for (String name : path.parts()) {
      List<String> next = new ArrayList<>();
      for (String parentId : ids) {
        next.addAll(named(space, parentId, name));
      }
      ids = next;
    }
    Collection<SpaceEntry> found =
        space.tree().withIds(ids.isEmpty() ? path.asId().stream().toList() : ids).values();
    if (found.isEmpty()) {
      throw new RolesealException.NotFound(
          "Nothing is or was at " + Names.quote(path.toString()) + ": check the path.");
    }
    return List.copyOf(found);
  }

  /**
   * The entries with these ids, by id. Those that are bad are left out, and so are all if the
   * caller may not see the space's names.
   */
  public static Map<String, SpaceEntry> withIds(
      Session session, String spaceId, Collection<String> ids) throws IOException {
    try {
      return OpenSpace.withId(session, session.account().organisationId(), spaceId)
          .tree()
          .withIds(ids);
    } catch (RolesealException.NotAllowed | RolesealException.NotFound e) {
      return Map.of();
    }
  }

  /** {@code /SPACE/ID}, or {@code /SPACE} for the space's own id. */
  public static String pathById(Session session, String spaceId, String id) throws IOException {
    String space;
    try {
      space =
          new SpaceBoards(session).forVerifying(session.account().organisationId(), spaceId).path();
    } catch (RolesealException.NotFound e) {
      space = "/" + spaceId;
    }
    return id.equals(spaceId) ? space : space + "/" + id;
  }

  private static List<String> named(OpenSpace space, String parentId, String name)
      throws IOException {
    Bytes tag = space.nameKey().tag(parentId, name);
    Checked checked =
        space
            .signed()
            .accept(
                space
                    .session()
                    .gateway()
                    .erasures()
                    .namesakes(space.known().idAtHome(), new Namesake(parentId, tag))
                    .entries());
    if (!checked.bad().isEmpty()) {
      throw checked.bad().getFirst().failure(space.known());
    }
    return checked.good().stream()
        .filter(one -> one.entry().tag().equals(tag))
        .map(SignedEntry::id)
        .toList();
  }
}
