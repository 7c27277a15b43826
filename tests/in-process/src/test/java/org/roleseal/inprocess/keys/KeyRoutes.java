package org.roleseal.inprocess.keys;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.roleseal.api.Side;
import org.roleseal.api.wire.files.JointKeyRequest;
import org.roleseal.api.wire.files.KemKeys;
import org.roleseal.api.wire.files.KemKeysRequest;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.fixture.Call;
import org.roleseal.inprocess.Node;
import org.roleseal.inprocess.Organisation;
import org.roleseal.persistence.gateway.KemKeyRecords;

/** An organisation's gateway, as its administrator sees it through the routes for writers. */
record KeyRoutes(Organisation organisation) {
  SignedJointKey boards(String... roles) {
    return organisation
        .call("admin", "/gateway/joint-keys")
        .post(new JointKeyRequest(List.of(roles), Map.of()))
        .as(SignedJointKey.class);
  }

  Board board() {
    SignedBoard home = boards().home();
    return Board.verify(home.board(), OrganisationId.parse(home.organisationId()));
  }

  Call.Answer ask(Board owner, List<Bytes> hashes) {
    return organisation
        .call("admin", "/gateway/kem-keys")
        .post(new KemKeysRequest(owner.organisation().toString(), hashes));
  }

  /** The hashes of the keys that the gateway gives when it is asked for all on this board. */
  List<Bytes> given(Board owner) {
    return ask(owner, owner.kemKeys()).as(KemKeys.class).keys().stream()
        .map(KemPublicKey::hashOf)
        .toList();
  }

  /** The hashes of the keys that its database holds of a partner. */
  Set<Bytes> kept(Board partner) {
    Node gateway = organisation.node(Side.GATEWAY);
    KemKeyRecords records = gateway.bean(KemKeyRecords.class);
    return gateway
        .bean(Transactions.class)
        .call(() -> records.hashesOf(KemKeyRecords.Owner.partner(partner.organisation())));
  }

  static Bytes keyOf(Board board, String role) {
    return board.roleNamed(role).orElseThrow().kemKey();
  }
}
