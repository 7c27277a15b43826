package org.roleseal.demo;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.roleseal.api.partners.PartnerInfo;
import org.roleseal.api.partners.RoleChoice;
import org.roleseal.api.partners.Terms;
import org.roleseal.api.people.Member;
import org.roleseal.api.roles.HierarchyChange;
import org.roleseal.api.roles.RoleInfo;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceInfo;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.client.Members;
import org.roleseal.client.PartnerInvitation;
import org.roleseal.client.Partners;
import org.roleseal.client.Roles;
import org.roleseal.client.Roleseal;
import org.roleseal.client.Spaces;

/** What the two administrators do. On a later run it restores only what is no longer so. */
record Setup(Cast cast, People people, Directions directions) {
  private static final Terms BOTH_WAYS = new Terms(RoleChoice.ALL, RoleChoice.ALL, null);

  void addRoles(String organisation) throws IOException {
    Roles roles = admin(organisation).roles();
    Set<String> present = roles.list().stream().map(RoleInfo::name).collect(Collectors.toSet());
    List<HierarchyChange.Edit> edits = new ArrayList<>();
    for (Cast.Role role : cast.roles(organisation)) {
      if (!present.contains(role.name())) {
        edits.add(
            new HierarchyChange.Edit(HierarchyChange.Action.ADD, role.name(), role.description()));
      }
      role.seniors()
          .forEach(
              senior ->
                  edits.add(
                      new HierarchyChange.Edit(HierarchyChange.Action.LINK, role.name(), senior)));
    }
    roles.change(new HierarchyChange(edits));
  }

  /** Each account holds the role of its name and no other. */
  void grantRoles(String organisation) throws IOException {
    Members members = admin(organisation).members();
    for (Member member : members.list(null)) {
      if (cast.accounts(organisation).contains(member.user())
          && !member.user().equals(member.role())) {
        members.revoke(member.user(), member.role());
      }
    }
    for (Cast.Role role : cast.roles(organisation)) {
      members.grant(role.name(), role.name(), null);
    }
  }

  /** Returns the fingerprint that both administrators see. */
  String agree() throws IOException {
    Partners hospital = admin(Cast.HOSPITAL).partners();
    Partners institute = admin(Cast.INSTITUTE).partners();
    Optional<PartnerInfo> ours = active(hospital, Cast.INSTITUTE);
    Optional<PartnerInfo> theirs = active(institute, Cast.HOSPITAL);
    if (ours.filter(Setup::isWhole).isPresent() && theirs.filter(Setup::isWhole).isPresent()) {
      return ours.orElseThrow().fingerprint();
    } else if (ours.isPresent()) {
      hospital.end(Cast.INSTITUTE);
    } else if (theirs.isPresent()) {
      institute.end(Cast.HOSPITAL);
    }
    PartnerInvitation invitation = hospital.invite(directions.institute().url(), BOTH_WAYS);
    return institute.accept(invitation, invitation.fingerprint(), BOTH_WAYS).fingerprint();
  }

  /** The hospital's administrator creates it, and so manages it. */
  void openSpace() throws IOException {
    Spaces spaces = admin(Cast.HOSPITAL).spaces();
    Optional<SpaceInfo> present =
        spaces.list().spaces().stream()
            .filter(
                one ->
                    one.origin().equals(Cast.HOSPITAL) && one.name().equalsIgnoreCase(Cast.SPACE))
            .findAny();
    if (present.isEmpty()) {
      spaces.create(Cast.SPACE);
    } else if (present.get().archived()) {
      spaces.unarchive(Cast.SPACE);
    }
    spaces.allow(Cast.SPACE, Grantee.user(Cast.ADMIN), SpaceRight.MANAGE);
    spaces.allow(Cast.SPACE, Grantee.role("surgeon"), SpaceRight.EDIT);
    spaces.allow(Cast.SPACE, Grantee.role("nurse"), SpaceRight.READ);
    spaces.allow(Cast.SPACE, Grantee.role(Cast.INSTITUTE + "/researcher"), SpaceRight.READ);
  }

  private static Optional<PartnerInfo> active(Partners partners, String name) throws IOException {
    return partners.list().stream()
        .filter(
            partner ->
                partner.name().equals(name) && partner.state() == PartnerInfo.AgreementState.ACTIVE)
        .findAny();
  }

  private static boolean isWhole(PartnerInfo agreement) {
    return agreement.sending()
        && agreement.receiving()
        && agreement.exposed().all()
        && agreement.senders().all();
  }

  private Roleseal admin(String organisation) {
    return people.of(organisation, Cast.ADMIN);
  }
}
