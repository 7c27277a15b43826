package org.roleseal.crypto.board;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.postquantum.Edge;
import org.roleseal.crypto.signing.Statement;

/** The bytes of a board. Version 1 is only read: it has no post-quantum keys or tokens. */
final class BoardFormat {
  static final int VERSION = 2;

  private static final int MAX_PARTNERS = 10_000;

  private BoardFormat() {}

  static Encoder write(Board board) {
    Board.Heading heading = board.heading();
    return new Encoder()
        .text(heading.name())
        .optional(heading.viewer(), OrganisationId::write)
        .number(heading.epoch())
        .number(heading.generation())
        .bytes(heading.yOverV())
        .bytes(heading.h())
        .optional(heading.recovery(), Encoder::text)
        .fixed(requireNonNull(heading.releaseKey()))
        .list(board.roles(), (out, role) -> writeRole(out, role, heading))
        .list(board.partners(), BoardFormat::writePartner)
        .list(board.spaces(), Space::write);
  }

  static Board read(Bytes signed, OrganisationId signer, @Nullable OrganisationId viewer) {
    Board board =
        Statement.open(Label.BOARD, signed)
            .from(signer)
            .read(VERSION, (in, version) -> readBoard(in, version, signer));
    if (!Objects.equals(board.heading().viewer(), viewer)) {
      throw new DamagedException("The board is not the one that was signed for this organisation.");
    }
    return board;
  }

  private static Board readBoard(Decoder in, int version, OrganisationId signer) {
    Board.Heading heading =
        new Board.Heading(
            Names.check(in.text(), "An organisation"),
            in.optional(OrganisationId::read),
            in.number(),
            in.number(),
            in.bytes(),
            in.bytes(),
            in.optional(Decoder::text),
            version == 1 ? null : in.fixed(Label.HASH_LENGTH));
    return new Board(
        signer,
        heading,
        in.sortedList(Limits.ALL_ROLES, _ -> readRole(in, heading), Board.Role::id),
        in.sortedList(MAX_PARTNERS, BoardFormat::readPartner, Board.Partner::id),
        version == 1 ? List.of() : in.sortedList(Limits.SPACES, Space::read, Space::id));
  }

  private static void writeRole(Encoder out, Board.Role role, Board.Heading heading) {
    SortedSet<RoleId> seniors = new TreeSet<>(role.seniors());
    RoleId.write(out, role.id());
    out.optional(role.name(), Encoder::text)
        .flag(role.retired())
        .list(seniors, RoleId::write)
        .bytes(role.pk())
        .bytes(role.ar())
        .fixed(requireNonNull(role.kemKey()));
    if (heading.viewer() == null) {
      seniors.forEach(senior -> out.fixed(requireNonNull(role.tokens().get(senior))));
    }
  }

  private static Board.Role readRole(Decoder in, Board.Heading heading) {
    RoleId id = RoleId.read(in);
    String name = in.optional(text -> Names.check(text.text(), "A role"));
    boolean retired = in.flag();
    List<RoleId> seniors = in.sortedList(Limits.ALL_ROLES, RoleId::read, senior -> senior);
    Bytes pk = in.bytes();
    Bytes ar = in.bytes();
    Bytes kemKey = heading.releaseKey() == null ? null : in.fixed(Label.HASH_LENGTH);
    Map<RoleId, Bytes> tokens = new HashMap<>();
    if (kemKey != null && heading.viewer() == null) {
      seniors.forEach(senior -> tokens.put(senior, in.fixed(Edge.TOKEN_LENGTH)));
    }
    return new Board.Role(
        id, name, retired, Set.copyOf(seniors), pk, ar, kemKey, Map.copyOf(tokens));
  }

  private static void writePartner(Encoder out, Board.Partner partner) {
    OrganisationId.write(out, partner.id());
    out.text(partner.name()).flag(partner.sending()).flag(partner.receiving());
  }

  private static Board.Partner readPartner(Decoder in) {
    return new Board.Partner(
        OrganisationId.read(in), Names.check(in.text(), "A partner"), in.flag(), in.flag());
  }
}
