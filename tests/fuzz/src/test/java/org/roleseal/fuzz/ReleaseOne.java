package org.roleseal.fuzz;

import java.util.TreeSet;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.signing.Statement;

/** Writes a board as release 1 did, which the product only reads. */
final class ReleaseOne {
  private ReleaseOne() {}

  static Bytes sign(Board board) {
    Board.Heading heading = board.heading();
    Encoder body =
        new Encoder()
            .text(heading.name())
            .optional(heading.viewer(), OrganisationId::write)
            .number(heading.epoch())
            .number(heading.generation())
            .bytes(heading.yOverV())
            .bytes(heading.h())
            .optional(heading.recovery(), Encoder::text)
            .list(board.roles(), ReleaseOne::role)
            .list(board.partners(), ReleaseOne::partner);
    return Statement.sign(Fixture.AUTHORITY, Label.BOARD, 1, body);
  }

  private static void role(Encoder out, Board.Role role) {
    RoleId.write(out, role.id());
    out.optional(role.name(), Encoder::text)
        .flag(role.retired())
        .list(new TreeSet<>(role.seniors()), RoleId::write)
        .bytes(role.pk())
        .bytes(role.ar());
  }

  private static void partner(Encoder out, Board.Partner partner) {
    OrganisationId.write(out, partner.id());
    out.text(partner.name()).flag(partner.sending()).flag(partner.receiving());
  }
}
