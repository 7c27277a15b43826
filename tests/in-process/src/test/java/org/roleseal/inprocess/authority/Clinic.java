package org.roleseal.inprocess.authority;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import org.roleseal.api.Side;
import org.roleseal.api.people.Me;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.postquantum.MasterSeed;
import org.roleseal.ejb.authority.HeartbeatBean;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.ejb.seam.message.Publication;
import org.roleseal.fixture.BareDevice;
import org.roleseal.fixture.Call;
import org.roleseal.inprocess.Node;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.container.Database;
import org.roleseal.launcher.Loopback;

/** An organisation in two zones whose seam is tapped. Its surgeon is senior to its nurse. */
record Clinic(Organisation organisation, SeamTap seam) implements AutoCloseable {
  /** Takes the value of the setting {@code enrolment}. */
  static Clinic start(String enrolment) throws IOException {
    Organisation organisation =
        Organisation.inTwoZones("clinic", "surgeon", "nurse").set("enrolment", enrolment);
    Node gateway = organisation.node(Side.GATEWAY);
    var seam = new SeamTap(Loopback.address(gateway.port()));
    gateway.putInFront(seam);
    return new Clinic(organisation.start(), seam);
  }

  Clinic withRoles() throws IOException {
    organisation.addHeldRole("surgeon");
    organisation.addHeldRole("nurse", "surgeon");
    return this;
  }

  Node authority() {
    return organisation.node(Side.AUTHORITY);
  }

  Database database() {
    return authority().database(Side.AUTHORITY);
  }

  Roleseal as(String account) throws IOException {
    return organisation.clients().as(account);
  }

  Call call(String account, String path) {
    return organisation.call(account, "/authority" + path);
  }

  OrganisationId id() {
    return authority().bean(Keyring.class).secrets().id();
  }

  long generation() {
    return authority().bean(Keyring.class).currentGeneration().id();
  }

  MasterSeed masterSeed() {
    Keyring keyring = authority().bean(Keyring.class);
    return keyring.requireMasterSeed(keyring.currentGeneration());
  }

  Board board(Publication publication) {
    return Board.verify(publication.board(), id());
  }

  BareDevice newDevice(String account) {
    return BareDevice.generate(id(), call(account, "/me").get().as(Me.class).id());
  }

  /** A new device, which the authority has taken. */
  BareDevice enrol(String account) {
    BareDevice device = newDevice(account);
    assertThat(call(account, "/devices").post(device.enrolment("laptop")).status()).isEqualTo(200);
    return device;
  }

  void beat() {
    authority().runTimer(HeartbeatBean.class);
  }

  /** The records of this kind, a line each. */
  List<String> records(String kind) {
    return organisation
        .admin()
        .ok("audit", "export", "--kind", kind)
        .text()
        .lines()
        .filter(line -> line.contains(kind))
        .toList();
  }

  @Override
  public void close() throws SQLException, IOException {
    try (seam) {
      organisation.close();
    }
  }
}
