package org.roleseal.client;

import static org.roleseal.client.VectorMaker.DIRECTOR;
import static org.roleseal.client.VectorMaker.GENERATION;
import static org.roleseal.client.VectorMaker.NURSE;
import static org.roleseal.client.VectorMaker.SURGEON;
import static org.roleseal.client.VectorMaker.flipped;
import static org.roleseal.client.VectorMaker.resized;
import static org.roleseal.client.Vectors.base64;

import java.util.List;
import java.util.Map;
import org.roleseal.api.wire.files.Shares;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.postquantum.MarkSecret;
import org.roleseal.crypto.postquantum.MasterSeed;
import org.roleseal.crypto.stanza.FileIdentity;
import org.roleseal.crypto.stanza.MarkKey;

/** Cases of how post-quantum keys follow from seeds, and of what is issued to a device. */
final class KeyVectors {
  private static final String OWNER = "id/ada";

  private final VectorMaker maker;
  private final MasterSeed master;
  private final KemPublicKey own;
  private final KemPublicKey other = KemKeyPair.generate().publicKey();
  private final String fileId = Ids.random();

  KeyVectors(VectorMaker maker) {
    this.maker = maker;
    master = maker.home.seed;
    own = maker.kemKey.publicKey();
  }

  void add() {
    derivations();
    seeds();
    marks();
  }

  private void derivations() {
    maker.add(true, "kem-key", "of zeros", Bytes.of(new byte[32]));
    maker.add(true, "kem-key", "random", Bytes.random(32));
    maker.add(false, "kem-key", "too short", Bytes.random(31));
    maker.add(false, "kem-key", "too long", Bytes.random(64));
    maker.add(true, "device-kem-key", "signed", Bytes.of(maker.kemKey.encode().reveal()));
    String m = base64(Bytes.of(master.encode().reveal()));
    maker.add(true, "master-seed", "an edge", edgeOf(m, SURGEON, NURSE));
    maker.add(true, "master-seed", "the edge turned round", edgeOf(m, NURSE, SURGEON));
    maker.add(true, "master-seed", "to the highest id", edgeOf(m, NURSE, DIRECTOR));
  }

  private void seeds() {
    Bytes issued = master.role(DIRECTOR).issue(own, GENERATION);
    Shares.Edge first = edge(DIRECTOR, SURGEON);
    seed(true, "its own", DIRECTOR, GENERATION, issued);
    seed(true, "one edge down", DIRECTOR, GENERATION, issued, first);
    seed(true, "two edges down", DIRECTOR, GENERATION, issued, first, edge(SURGEON, NURSE));
    seed(true, "of generation 300", DIRECTOR, 300, master.role(DIRECTOR).issue(own, 300));
    seed(false, "as another role's", SURGEON, GENERATION, issued);
    seed(false, "as another generation's", DIRECTOR, GENERATION + 1, issued);
    Bytes anothers = master.role(DIRECTOR).issue(other, GENERATION);
    seed(false, "another device's", DIRECTOR, GENERATION, anothers);
    seed(false, "with a changed ciphertext", DIRECTOR, GENERATION, flipped(issued, 9, 1));
    seed(false, "with a changed tag", DIRECTOR, GENERATION, flipped(issued, -1, 1));
    seed(false, "cut short", DIRECTOR, GENERATION, resized(issued, -1));
    var shortToken = new Shares.Edge(first.junior(), resized(first.token(), -1));
    seed(false, "with a short token", DIRECTOR, GENERATION, issued, shortToken);
  }

  private void marks() {
    MarkSecret secret = master.markKey(OWNER);
    Bytes issued = secret.issue(own, GENERATION);
    Bytes mark =
        new MarkKey(secret).mark(new FileIdentity(OWNER, "a", fileId, 2), Bytes.random(32));
    mark(true, "as listed", issued, GENERATION, mark, 2);
    mark(false, "of another version", issued, GENERATION, mark, 1);
    mark(false, "with its key as another generation's", issued, GENERATION + 1, mark, 2);
    mark(false, "with another device's key", secret.issue(other, GENERATION), GENERATION, mark, 2);
    Bytes bos = master.markKey("bo").issue(own, GENERATION);
    mark(false, "with another user's key", bos, GENERATION, mark, 2);
  }

  private static Map<String, String> edgeOf(String m, RoleId senior, RoleId junior) {
    return Map.of("bytes", m, "senior", "" + senior, "junior", "" + junior);
  }

  private Shares.Edge edge(RoleId senior, RoleId junior) {
    return new Shares.Edge("" + junior, master.token(senior, junior));
  }

  private void seed(
      boolean good, String about, RoleId role, long generation, Bytes issued, Shares.Edge... path) {
    var shares = new Shares("" + role, generation, issued, List.of(path), null, Bytes.EMPTY);
    maker.add(good, "role-seed", about, Map.of("shares", VectorMaker.json(shares)));
  }

  private void mark(
      boolean good, String about, Bytes issued, long generation, Bytes mark, long version) {
    String listed =
        VectorMaker.json(FileVectors.listed(maker.home.id, OWNER, "a", fileId, version));
    maker.add(
        good,
        "mark",
        about,
        Map.of(
            "bytes",
            base64(issued),
            "generation",
            "" + generation,
            "mark",
            base64(mark),
            "listed",
            listed));
  }
}
