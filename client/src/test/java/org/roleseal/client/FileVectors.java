package org.roleseal.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.roleseal.client.VectorMaker.FINANCE;
import static org.roleseal.client.VectorMaker.NOW;
import static org.roleseal.client.VectorMaker.NURSE;
import static org.roleseal.client.VectorMaker.flipped;
import static org.roleseal.client.VectorMaker.resized;
import static org.roleseal.client.Vectors.base64;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.Shares;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.envelope.Armor;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.FinishableStream;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.envelope.PayloadDigest;
import org.roleseal.crypto.envelope.X25519Identity;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.stanza.Author;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.FileIdentity;

/** Cases of whole files, stored and detached. An expiry is the gateway's to enforce. */
final class FileVectors {
  private static final String OWNER = "id/ada";
  private static final String NAME = "trial/é.csv";

  private final VectorMaker maker;
  private final FileKey key = FileKey.random();
  private final String id = Ids.random();
  private final Bytes payload = payload(key, "1,2,3");
  private final Stanza stored;
  private final Stanza detached;

  /** The gateway's answer for each file that is made here, by its first stanza. */
  private final Map<Bytes, Shares> answers = new HashMap<>();

  FileVectors(VectorMaker maker) {
    this.maker = maker;
    PayloadDigest digest = new PayloadDigest();
    digest.update(payload.toArray(), 0, payload.length());
    Author author = new Author(maker.device, maker.certificate);
    stored = seal(author, Binding.of(key, new FileIdentity(OWNER, NAME, id, 2), digest.root()));
    detached = seal(author, null);
  }

  void add() throws IOException {
    listings();
    contents();
    headers();
    armor();
  }

  private void listings() {
    Bytes file = file(payload, stored);
    OrganisationId home = maker.home.id;
    add(true, "as listed", file, listed(home, OWNER, NAME, id, 2));
    add(false, "under another name", file, listed(home, OWNER, "other", id, 2));
    add(false, "under another id", file, listed(home, OWNER, NAME, Ids.random(), 2));
    add(false, "as another version", file, listed(home, OWNER, NAME, id, 1));
    add(false, "as another owner's", file, listed(home, "bo", NAME, id, 2));
    add(false, "as another origin's", file, listed(new Signer().id, OWNER, NAME, id, 2));
    add(false, "detached, but listed", file(payload, detached), listed(home, OWNER, NAME, id, 2));
  }

  private void contents() {
    add(true, "detached", file(payload, detached));
    add(true, "empty", file(payload(key, ""), detached));
    add(false, "with another payload under its key", file(payload(key, "4,5,6"), stored));
    add(false, "with a changed payload", file(flipped(payload, 17, 1), detached));
    add(false, "cut short", file(resized(payload, -1), detached));
    add(false, "with more behind it", file(resized(payload, 1), detached));
    add(false, "with no payload", file(Bytes.EMPTY, detached));
  }

  private void headers() {
    Stanza recovery = X25519Identity.generate().recipient().wrap(key);
    Bytes selfMade =
        new DeviceCertificate(maker.home.id, OWNER, "Ada", null, maker.device.verifyingKey())
            .sign(new Signer().key);
    add(true, "with a recovery stanza", file(payload, stored, recovery));
    add(true, "with two stanzas", file(payload, detached, detached));
    add(false, "stored, with two stanzas", file(payload, stored, detached));
    add(
        false,
        "with an argument",
        file(payload, new Stanza("roleseal", List.of("x"), detached.body())));
    add(
        false,
        "certified by another",
        file(payload, seal(new Author(maker.device, selfMade), null)));
    add(
        false,
        "signed by another",
        file(payload, seal(new Author(SigningKey.generate(), maker.certificate), null)));
    add(
        false,
        "with a changed capsule",
        file(payload, new Stanza("roleseal", List.of(), flipped(stored.body(), 400, 1))));
    add(
        false,
        "with another key's MAC",
        join(Header.of(List.of(detached), FileKey.random()), payload),
        detached);
  }

  private void armor() throws IOException {
    var out = new ByteArrayOutputStream();
    FinishableStream armor = Armor.encoding(out);
    armor.write(file(payload, detached).toArray());
    armor.finish();
    String text = out.toString(UTF_8);
    add(true, "armored", Bytes.utf8(text), detached);
  }

  private Stanza seal(Author author, Binding binding) {
    return maker.seal(author, maker.encapsulate(NURSE, FINANCE), key, binding);
  }

  static Bytes payload(FileKey key, String text) {
    return payload(key, text.getBytes(UTF_8));
  }

  static Bytes payload(FileKey key, byte[] plaintext) {
    try {
      var out = new ByteArrayOutputStream();
      Payload.seal(key, new ByteArrayInputStream(plaintext), out);
      return Bytes.of(out.toByteArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Bytes file(Bytes content, Stanza... stanzas) {
    Bytes file = join(Header.of(List.of(stanzas), key), content);
    answers.put(file, answerFor(stanzas[0]));
    return file;
  }

  /** A gateway answers no stanza that fails its checks, so such a one gets another's answer. */
  private Shares answerFor(Stanza stanza) {
    try {
      return maker.shares(stanza);
    } catch (DamagedException e) {
      return maker.shares(stored);
    }
  }

  static Bytes join(Header header, Bytes content) {
    return new Encoder().fixed(header.encode()).fixed(content).finish();
  }

  static FileInfo listed(
      OrganisationId origin, String owner, String name, String fileId, long version) {
    return new FileInfo(
        fileId,
        name,
        "hospital",
        "" + origin,
        owner,
        owner,
        version,
        5,
        NOW,
        null,
        List.of(),
        false,
        false,
        false,
        List.of(),
        null,
        null);
  }

  private void add(boolean good, String about, Bytes file) {
    maker.add(good, "file", about, input(file, answers.get(file)));
  }

  private void add(boolean good, String about, Bytes file, Stanza answered) {
    maker.add(good, "file", about, input(file, maker.shares(answered)));
  }

  private void add(boolean good, String about, Bytes file, FileInfo listed) {
    Map<String, String> input = new HashMap<>(input(file, answers.get(file)));
    input.put("listed", VectorMaker.json(listed));
    maker.add(good, "file", about, input);
  }

  static Map<String, String> input(Bytes file, Shares shares) {
    return Map.of("bytes", base64(file), "shares", VectorMaker.json(shares));
  }
}
