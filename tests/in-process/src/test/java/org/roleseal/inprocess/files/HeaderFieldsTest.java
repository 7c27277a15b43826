package org.roleseal.inprocess.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.scheme.Capsule;
import org.roleseal.crypto.scheme.Components;
import org.roleseal.crypto.scheme.Proof;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.signing.VerifyingKey;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.Contents;
import org.roleseal.crypto.stanza.Place;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.crypto.stanza.WrappedShares;
import org.roleseal.fixture.DeviceFile;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.StoreFolder;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Partnership;

/** A file does not open, at home or at a partner, whichever field of its header was changed. */
class HeaderFieldsTest {
  /** A stanza, field by field. Each change puts in a value that is well formed. */
  private static final class Fields {
    OrganisationId origin;
    final List<Part> parts = new ArrayList<>();
    Bytes c1;
    Instant written;
    Instant expires;
    final List<Bytes> roleShares;
    Bytes releaseShare;
    Bytes wrappedKey;
    Bytes nameMac;
    Bytes digest;
    Bytes certificate;
    Bytes response;
    Bytes signature;

    Fields(RoleStanza stanza) {
      Contents contents = stanza.contents();
      origin = stanza.capsule().origin();
      for (Capsule.Part part : stanza.capsule().parts()) {
        parts.add(new Part(part, stanza.proof().commitments().get(parts.size())));
      }
      c1 = stanza.capsule().c1();
      written = contents.written();
      expires = contents.expires();
      roleShares = new ArrayList<>(contents.shares().forRoles());
      releaseShare = contents.shares().forRelease();
      wrappedKey = contents.wrappedKey();
      nameMac = ((Place.OwnName) contents.binding().place()).mac();
      digest = contents.binding().payloadDigest();
      certificate = contents.certificate();
      response = stanza.proof().response();
      byte[] body = stanza.body().toArray();
      signature = Bytes.of(body, body.length - VerifyingKey.SIGNATURE_LENGTH, body.length);
    }

    Part part(boolean home) {
      return parts.stream().filter(p -> p.organisation.equals(origin) == home).findAny().get();
    }

    Contents contents() {
      Capsule capsule = new Capsule(origin, parts.stream().map(Part::join).toList(), c1);
      Binding binding = digest == null ? null : new Binding(new Place.OwnName(nameMac), digest);
      var shares = new WrappedShares(roleShares, releaseShare);
      return new Contents(capsule, written, expires, certificate, shares, wrappedKey, binding);
    }

    Bytes proof() {
      return new Proof(parts.stream().map(part -> part.commitment).toList(), response).encode();
    }

    Bytes body() {
      return new Encoder().fixed(contents().encode()).fixed(proof()).fixed(signature).finish();
    }
  }

  private static final class Part {
    OrganisationId organisation;
    List<RoleId> roles;
    long epoch;
    long generation;
    Bytes c2;
    Bytes base;
    final Map<RoleId, Bytes> c3;
    Bytes commitment;

    Part(Capsule.Part part, Bytes commitment) {
      organisation = part.organisation();
      roles = part.roles();
      epoch = part.epoch();
      generation = part.generation();
      c2 = part.components().c2();
      base = part.components().base();
      c3 = new TreeMap<>(part.components().c3());
      this.commitment = commitment;
    }

    RoleId senior() {
      return c3.keySet().stream().filter(role -> !roles.contains(role)).findFirst().get();
    }

    Capsule.Part join() {
      return new Capsule.Part(organisation, roles, epoch, generation, new Components(c2, base, c3));
    }
  }

  private static final String NAME = "header-fields";

  @TempDir static Path folder;

  private static List<Shell> readers;
  private static Path storedHeader;
  private static Header header;
  private static RoleStanza stanza;
  private static Bytes payload;
  private static FileKey key;
  private static SigningKey writersKey;
  private static Bytes othersCertificate;
  private static Fields other;

  @BeforeAll
  static void write() throws IOException {
    Organisation hospital = Partnership.shared().hospital;
    Shell writer = hospital.as("surgeon");
    readers = List.of(hospital.as("director"), Partnership.shared().institute.as("dean"));
    other = new Fields(RoleStanza.in(headerOf(put(writer, "another"))).orElseThrow());
    Bytes sealed = put(writer, "content");
    StoreFolder store = hospital.store();
    storedHeader = store.header(sealed);
    payload = Bytes.of(Files.readAllBytes(store.payload(sealed)));
    header = headerOf(sealed);
    stanza = RoleStanza.in(header).orElseThrow();
    DeviceFile director = DeviceFile.of(hospital.as("director"));
    key =
        FileKey.of(
            Secret.owning(director.fileKey(hospital.call("director", "/gateway/opens"), stanza)));
    othersCertificate = director.keys().certificate();
    writersKey =
        SigningKey.decode(
            Secret.owning(DeviceFile.of(writer).json().path("signingKey").binaryValue()));
  }

  @AfterEach
  void mend() throws IOException {
    Files.write(storedHeader, header.encode().toArray());
  }

  static Stream<Arguments> changes() {
    Map<String, Consumer<Fields>> all = new LinkedHashMap<>();
    all.put("origin", f -> f.origin = f.part(false).organisation);
    for (boolean home : List.of(true, false)) {
      String of = home ? " at home" : " at the partner";
      all.put("roles" + of, f -> f.part(home).roles = List.of(f.part(home).senior()));
      all.put("epoch" + of, f -> f.part(home).epoch--);
      all.put("generation" + of, f -> f.part(home).generation++);
      all.put("C2" + of, f -> f.part(home).c2 = other.part(home).c2);
      all.put("base" + of, f -> f.part(home).base = other.part(home).base);
      all.put("a C3" + of, f -> f.part(home).c3.put(f.part(home).senior(), f.part(home).c2));
      all.put("audience" + of, f -> f.part(home).c3.remove(f.part(home).senior()));
      all.put("commitment" + of, f -> f.part(home).commitment = other.part(home).commitment);
    }
    all.put("partner", f -> f.part(false).organisation = next(f.part(false).organisation));
    all.put("C1", f -> f.c1 = other.c1);
    all.put("time of writing", f -> f.written = f.written.minusSeconds(1));
    all.put("expiry", f -> f.expires = f.expires.plusSeconds(1));
    all.put("expiry left out", f -> f.expires = null);
    all.put("a role's share", f -> f.roleShares.set(0, other.roleShares.getFirst()));
    all.put("the roles' shares swapped", f -> Collections.reverse(f.roleShares));
    all.put("the gateway's share", f -> f.releaseShare = other.releaseShare);
    all.put("wrapped key", f -> f.wrappedKey = other.wrappedKey);
    all.put("name's MAC", f -> f.nameMac = other.nameMac);
    all.put("payload's digest", f -> f.digest = other.digest);
    all.put("binding left out", f -> f.digest = null);
    all.put("certificate", f -> f.certificate = othersCertificate);
    all.put("response", f -> f.response = other.response);
    return all.entrySet().stream().map(one -> Arguments.of(one.getKey(), one.getValue()));
  }

  /** The header's MAC is made anew, and then the signature too, so that neither hides a gap. */
  @ParameterizedTest(name = "{0}")
  @MethodSource("changes")
  void aFieldOfTheStanza(String field, Consumer<Fields> change) throws IOException {
    Fields fields = new Fields(stanza);
    change.accept(fields);
    assertThat(exits(headerWith(fields.body()))).as(field).containsOnly(5);

    fields.signature = writersKey.sign(Label.STANZA, fields.contents().capsuleId(), fields.proof());
    assertThat(exits(headerWith(fields.body()))).as(field).isSubsetOf(3, 5);
  }

  @Test
  void theSignatureOrTheStanzasVersion() throws IOException {
    Fields fields = new Fields(stanza);
    fields.signature = other.signature;
    assertThat(exits(headerWith(fields.body()))).containsOnly(5);
    for (byte version : new byte[] {1, 3}) {
      byte[] body = stanza.body().toArray();
      body[0] = version;
      assertThat(exits(headerWith(Bytes.of(body)))).containsOnly(5);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "org/v1, org/v2",
    "-> roleseal, -> roleseal x",
    "-> roleseal, -> other",
    "---, -> other||---",
    "--- .{8}, --- AAAAAAAA"
  })
  void aFieldOfTheAgeHeader(String pattern, String replacement) throws IOException {
    String lines = replacement.replace('|', '\n');
    String text = new String(header.encode().toArray(), StandardCharsets.US_ASCII);
    assertThat(exits(Bytes.utf8(text.replaceFirst(pattern, lines)))).isSubsetOf(3, 5);
  }

  @Test
  void aHeaderThatIsPutTogetherUnchangedOpens() throws IOException {
    Fields fields = new Fields(stanza);
    fields.signature = writersKey.sign(Label.STANZA, fields.contents().capsuleId(), fields.proof());
    assertThat(exits(headerWith(fields.body()))).containsOnly(0);
  }

  /** Of each reader, for the stored file and for a copy. */
  private static List<Integer> exits(Bytes changed) throws IOException {
    Files.write(storedHeader, changed.toArray());
    Path copy = folder.resolve("copy.age");
    Files.write(copy, new Encoder().fixed(changed).fixed(payload).finish().toArray());
    return readers.stream()
        .flatMap(reader -> Stream.of(reader.run("get", NAME, "-o-"), reader.run("decrypt", copy)))
        .map(
            result -> {
              assertThat(result.text()).isEqualTo(result.exit() == 0 ? "content" : "");
              return result.exit();
            })
        .toList();
  }

  private static Bytes headerWith(Bytes body) {
    return Header.of(List.of(new Stanza(RoleStanza.TYPE, List.of(), body)), key).encode();
  }

  private static OrganisationId next(OrganisationId id) {
    byte[] bytes = id.value().toArray();
    bytes[bytes.length - 1] ^= 1;
    return new OrganisationId(Bytes.of(bytes));
  }

  private static Bytes put(Shell writer, String content) throws IOException {
    Path file = Files.writeString(folder.resolve(NAME), content);
    writer.ok("put", file, "--to=nurse", "--to=institute/researcher", "--expires=1d");
    return writer.ok("get", NAME, "--sealed", "-o-").out();
  }

  private static Header headerOf(Bytes sealed) throws IOException {
    return Header.read(new ByteArrayInputStream(sealed.toArray()));
  }
}
