package org.roleseal.ejb.authority.spaces;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.review.Reviewed;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.RoleRecords;
import org.roleseal.persistence.authority.SpaceEntity;
import org.roleseal.persistence.authority.SpaceRecords;

/** Opens the review of a space, whose members are all here who read it, by whatever way. */
@ApplicationScoped
public class ReviewedSpaces {
  @Inject private SpaceRights rights;
  @Inject private SpaceRecords records;
  @Inject private RoleRecords roleRecords;
  @Inject private PartnerRoles partnerRoles;
  @Inject private UserAllowances people;

  /** Auditors may look, and decide nothing. */
  public Reviewed find(Caller caller, String spaceId, boolean toDecide) {
    SpaceEntity space =
        toDecide || !caller.auditor()
            ? rights.managed(caller, spaceId)
            : rights.visible(caller, spaceId);
    return new OfSpace(caller, space, new WaysIn(space, roleRecords.all()));
  }

  private final class OfSpace implements Reviewed {
    private final Caller caller;
    private final SpaceEntity space;
    private final WaysIn ways;

    OfSpace(Caller caller, SpaceEntity space, WaysIn ways) {
      this.caller = caller;
      this.space = space;
      this.ways = ways;
    }

    @Override
    public RoleEntity role() {
      return roleRecords.get(space.readers());
    }

    @Override
    public Set<RoleId> roles() {
      return ways.audience();
    }

    @Override
    public boolean isOwn(RoleEntity held) {
      return held.isOfSpace();
    }

    @Override
    public String wayBy(RoleEntity held) {
      String does = ways.rightOf(held.id()) == SpaceRight.EDIT ? "edits" : "reads";
      return held.isOfSpace() ? does : does + " as " + ways.chain(held.id()) + ", held";
    }

    @Override
    public List<String> others() {
      String theirs =
          records.partnerRoles(space.id()).stream()
              .map(partnerRoles::nameOf)
              .collect(Collectors.joining(", "));
      return theirs.isEmpty()
          ? List.of()
          : List.of(
              "The holders of "
                  + theirs
                  + " read it too. Only their own organisation can review them.");
    }

    @Override
    public void remove(Change change, Holdings holdings) {
      people.deny(change, space, holdings);
      rights.checkStillManaged(caller, space);
    }
  }
}
