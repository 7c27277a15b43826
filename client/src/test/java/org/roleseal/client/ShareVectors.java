package org.roleseal.client;

import static org.roleseal.client.VectorMaker.DIRECTOR;
import static org.roleseal.client.VectorMaker.FINANCE;
import static org.roleseal.client.VectorMaker.GENERATION;
import static org.roleseal.client.VectorMaker.NURSE;
import static org.roleseal.client.VectorMaker.SURGEON;
import static org.roleseal.client.VectorMaker.flipped;

import java.util.List;
import java.util.Map;
import org.roleseal.api.wire.files.Shares;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.PayloadDigest;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.MasterSeed;
import org.roleseal.crypto.scheme.Encapsulation;
import org.roleseal.crypto.scheme.ProvenPart;
import org.roleseal.crypto.stanza.Author;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.Contents;
import org.roleseal.crypto.stanza.Place;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.crypto.stanza.WrappedShares;

/** Cases of a file's two shares, as a gateway may answer with them and a writer may place them. */
final class ShareVectors {
  private final VectorMaker maker;
  private final FileKey key = FileKey.random();
  private final Bytes payload = FileVectors.payload(key, "1,2,3");
  private final Encapsulation fresh;
  private final Stanza stanza;
  private final Contents contents;
  private final Shares honest;

  ShareVectors(VectorMaker maker) {
    this.maker = maker;
    fresh = maker.encapsulate(NURSE, FINANCE);
    stanza = seal(fresh, null);
    contents = RoleStanza.verify(stanza.body()).contents();
    honest = maker.shares(stanza);
  }

  void add() {
    paths();
    releases();
    refreshes();
    movedShares();
    versions();
  }

  private void paths() {
    Stanza top = seal(maker.encapsulate(DIRECTOR), null);
    add(true, "sealed to the reader's own role", top, maker.shares(top));
    Shares.Edge toSurgeon = edge(DIRECTOR, SURGEON);
    add(true, "by the longer path", stanza, byPath(toSurgeon, edge(SURGEON, NURSE)));
    add(false, "by no path", stanza, byPath());
    add(false, "by a path that stops short", stanza, byPath(toSurgeon));
    add(false, "by a path with a gap", stanza, byPath(edge(SURGEON, NURSE)));
    Bytes changed = flipped(edge(DIRECTOR, FINANCE).token(), 0, 1);
    add(false, "by a changed token", stanza, byPath(new Shares.Edge("" + FINANCE, changed)));
    maker.add(false, "file", "answered without shares", file(stanza));
  }

  private void releases() {
    Bytes anothers =
        RoleStanza.verify(stanza.body())
            .locks()
            .orElseThrow()
            .release(maker.home.seed.releaseKey(), KemKeyPair.generate().publicKey());
    Bytes otherFiles = maker.shares(seal(maker.encapsulate(NURSE, FINANCE), null)).released();
    add(false, "released to another device", stanza, releasing(anothers));
    add(false, "with another file's release", stanza, releasing(otherFiles));
    add(false, "with its own share as the release", stanza, releasing(shares().forRelease()));
    add(false, "with a changed release", stanza, releasing(flipped(honest.released(), 500, 1)));
  }

  private void refreshes() {
    MasterSeed next = MasterSeed.generate();
    RoleStanza verified = RoleStanza.verify(stanza.body());
    ProvenPart proven =
        verified.prove(
            maker.pairing,
            verified.capsule().parts().getFirst(),
            maker.pairing.decodeG1(maker.board.h()));
    Map<RoleId, Bytes> refreshed =
        verified.locks().orElseThrow().refresh(proven, maker.home.seed, next);
    add(true, "refreshed", stanza, inNext(next, refreshed.get(FINANCE)));
    add(false, "in a later generation, not refreshed", stanza, inNext(next, null));
    add(false, "with another role's refresh", stanza, inNext(next, refreshed.get(NURSE)));
  }

  /** The writer signs each of these, so only the shares' own wrapping can refuse them. */
  private void movedShares() {
    List<Bytes> own = shares().forRoles();
    Stanza narrower = seal(maker.encapsulate(FINANCE), null);
    Bytes moved = RoleStanza.verify(narrower.body()).contents().shares().forRoles().getFirst();
    add(true, "signed again", withShares(own), honest);
    add(
        false,
        "with a share from another policy",
        withShares(List.of(moved, own.getLast())),
        honest);
    add(false, "with its shares swapped", withShares(own.reversed()), honest);
    add(false, "with a share too few", withShares(own.subList(0, 1)), honest);
    var later =
        new Contents(
            contents.capsule(),
            contents.written(),
            contents.written().plusSeconds(60),
            contents.certificate(),
            shares(),
            contents.wrappedKey(),
            null);
    add(false, "with its shares under another expiry", signed(fresh, later.encode()), honest);
  }

  private void versions() {
    Encoder first = new Encoder().number(1);
    contents.capsule().write(first);
    first.time(contents.written()).flag(false).fixed(contents.wrappedKey()).flag(false);
    Stanza downgraded = signed(fresh, first.bytes(contents.certificate()).finish());
    add(false, "signed again in format 1", downgraded, honest);
    maker.add(false, "file", "signed again in format 1, without shares", file(downgraded));
    add(false, "called format 1", signed(fresh, flipped(contents.encode(), 0, 3)), honest);
    add(false, "called format 3", signed(fresh, flipped(contents.encode(), 0, 1)), honest);

    PayloadDigest digest = new PayloadDigest();
    digest.update(payload.toArray(), 0, payload.length());
    Encapsulation another = maker.encapsulate(FINANCE);
    Stanza bound = seal(another, new Binding(new Place.OwnName(Bytes.random(32)), digest.root()));
    Bytes encoded = RoleStanza.verify(bound.body()).contents().encode();
    add(true, "bound to a place of kind 0", signed(another, encoded), maker.shares(bound));
    Stanza elsewhere = signed(another, flipped(encoded, -65, 3));
    add(false, "bound to a place of kind 3", elsewhere, maker.shares(bound));
  }

  private Stanza seal(Encapsulation capsule, Binding binding) {
    return maker.seal(new Author(maker.device, maker.certificate), capsule, key, binding);
  }

  private WrappedShares shares() {
    return contents.shares();
  }

  private Stanza withShares(List<Bytes> forRoles) {
    var changed =
        new Contents(
            contents.capsule(),
            contents.written(),
            null,
            contents.certificate(),
            new WrappedShares(forRoles, shares().forRelease()),
            contents.wrappedKey(),
            null);
    return signed(fresh, changed.encode());
  }

  private Stanza signed(Encapsulation capsule, Bytes encoded) {
    Bytes capsuleId = Label.CAPSULE_ID.hash(encoded);
    Bytes proof = capsule.prove(capsuleId).encode();
    Bytes signature = maker.device.sign(Label.STANZA, capsuleId, proof);
    Bytes body = new Encoder().fixed(encoded).fixed(proof).fixed(signature).finish();
    return new Stanza(RoleStanza.TYPE, List.of(), body);
  }

  private Shares.Edge edge(RoleId senior, RoleId junior) {
    return new Shares.Edge("" + junior, maker.home.seed.token(senior, junior));
  }

  private Shares byPath(Shares.Edge... path) {
    return new Shares(
        honest.role(), GENERATION, honest.seed(), List.of(path), null, honest.released());
  }

  private Shares releasing(Bytes released) {
    return new Shares(honest.role(), GENERATION, honest.seed(), honest.path(), null, released);
  }

  private Shares inNext(MasterSeed next, Bytes refreshed) {
    Bytes issued = next.role(DIRECTOR).issue(maker.kemKey.publicKey(), GENERATION + 1);
    var edge = new Shares.Edge("" + FINANCE, next.token(DIRECTOR, FINANCE));
    return new Shares(
        honest.role(), GENERATION + 1, issued, List.of(edge), refreshed, honest.released());
  }

  private Bytes file(Stanza one) {
    return FileVectors.join(Header.of(List.of(one), key), payload);
  }

  private void add(boolean good, String about, Stanza one, Shares shares) {
    maker.add(good, "file", about, FileVectors.input(file(one), shares));
  }
}
