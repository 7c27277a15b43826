package org.roleseal.inprocess.administration;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.roleseal.api.people.Member;
import org.roleseal.api.roles.HierarchyChange;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Partnership;
import org.roleseal.inprocess.Scratch;

/** Roles and people of a test's own at the shared hospital. Closing retires the roles. */
final class Crew implements AutoCloseable {
  final Organisation hospital = Partnership.shared().hospital;
  final Shell admin = hospital.admin();

  private final List<HierarchyChange.Edit> retirements = new ArrayList<>();

  Crew() throws IOException {}

  /** Adds a role, and returns the name that it got. */
  String role(String name, String... seniors) throws IOException {
    String role = Scratch.uniqueName(name);
    admin.client().roles().add(role, List.of(seniors));
    retirements.add(new HierarchyChange.Edit(HierarchyChange.Action.RETIRE, role, null));
    return role;
  }

  /** Hires someone who holds a role, and returns their name. */
  String holder(String role, Object... options) {
    String user = hospital.hire("holder");
    admin.ok(
        Stream.concat(Stream.of("members", "grant", user, role), Stream.of(options)).toArray());
    return user;
  }

  Shell login(String user) {
    return hospital.login(user);
  }

  /** Stores a note, and returns the name that it got. */
  String store(Shell owner, String... roles) throws IOException {
    String name = Scratch.uniqueName("note");
    WholeFiles.put(owner.client(), name, WholeFiles.random(10), roles);
    return name;
  }

  List<Member> members(String role) throws IOException {
    return admin.client().members().list(role);
  }

  boolean isRevoked(String user) throws IOException {
    return admin.client().users().list().stream()
        .anyMatch(one -> one.name().equals(user) && one.revoked());
  }

  @Override
  public void close() throws IOException {
    admin.client().roles().change(new HierarchyChange(retirements));
  }
}
