package org.roleseal.inprocess.administration;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.audit.AuditFilter;
import org.roleseal.api.spaces.SpaceDetails;
import org.roleseal.api.spaces.SpaceInfo;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.spaces.VisibleSpaces;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Scratch;

/** A space of the test's own, which a role manager has made. */
abstract class WithASpace extends WithACrew {
  String space;
  String lead;
  String ward;
  Shell manager;

  @BeforeEach
  void create() throws IOException {
    ward = crew.role("ward");
    lead = crew.hospital.hire("lead");
    admin.ok("managers", "add", lead, ward);
    manager = crew.login(lead);
    space = Scratch.uniqueName("study");
    manager.ok("spaces", "create", space);
  }

  Shell.Result allow(Object... options) {
    return manager.ok(command("allow", options));
  }

  Shell.Result deny(Object... options) {
    return manager.ok(command("deny", options));
  }

  Object[] command(String verb, Object... options) {
    return Stream.concat(Stream.of("spaces", verb, space), Stream.of(options)).toArray();
  }

  SpaceDetails details() throws IOException {
    return admin.client().spaces().show(space);
  }

  Optional<SpaceDetails.SpaceMember> member(String user) throws IOException {
    return details().members().stream().filter(one -> one.user().equals(user)).findAny();
  }

  /** What the gateway, which enforces it, takes this user's right to be. */
  Optional<SpaceRight> atTheGateway(String user) throws IOException {
    // A right counts there only once the user has a device.
    crew.hospital.clients().as(user);
    return crew
        .hospital
        .call(user, "/gateway/spaces")
        .get()
        .as(VisibleSpaces.class)
        .spaces()
        .stream()
        .filter(one -> one.name().equals(space))
        .map(SpaceInfo::right)
        .findAny();
  }

  /** The trail's records about this space. */
  List<AuditEvent> records() throws IOException {
    List<AuditEvent> events = new ArrayList<>();
    admin
        .client()
        .audit()
        .list(
            new AuditFilter(null, details().id(), null, null, null),
            record -> events.add(record.event()));
    return events;
  }
}
