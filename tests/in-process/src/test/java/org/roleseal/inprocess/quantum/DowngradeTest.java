package org.roleseal.inprocess.quantum;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.Side;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.api.wire.files.UploadRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.PayloadDigest;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.signing.Statement;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.FileIdentity;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.DeviceFile;
import org.roleseal.fixture.Liar;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Partnership;
import org.roleseal.inprocess.Scratch;

/** Nobody brings a writer, a reader or the store back to format 1. */
class DowngradeTest {
  private static final String[] POLICY = {"nurse", "institute/researcher"};

  private final String name = Scratch.uniqueName("downgrade");
  private Organisation hospital;
  private Organisation institute;
  private Path note;

  @BeforeEach
  void write(@TempDir Path folder) throws IOException {
    hospital = Partnership.shared().hospital;
    institute = Partnership.shared().institute;
    note = Files.writeString(folder.resolve(name), "note");
  }

  /** The authorities sign these boards themselves, so they are as good as one kept from before. */
  @Test
  void aWriterWhoIsShownABoardOfRelease1SealsNothing() throws IOException {
    SignedJointKey truth = new Forger(hospital, POLICY).signedBoards;
    OrganisationId home = OrganisationId.parse(truth.home().organisationId());
    SignedBoard view = truth.partners().getFirst();
    Board theirs =
        Board.verifyView(view.board(), OrganisationId.parse(view.organisationId()), home);
    SignedBoard oldHome =
        ofRelease1(hospital, Board.verify(truth.home().board(), home), truth.home());
    SignedBoard oldView = ofRelease1(institute, theirs, view);

    try (Liar liar = hospital.wiretap().admitLiar()) {
      for (SignedJointKey lie :
          List.of(
              new SignedJointKey(oldHome, truth.partners()),
              new SignedJointKey(truth.home(), List.of(oldView)))) {
        liar.answer("/joint-keys", lie);
        Shell writer = hospital.login(hospital.hire("writer"));
        for (Shell.Result result : List.of(seal(writer, "encrypt"), seal(writer, "put"))) {
          assertThat(result.exit()).isNotZero();
          assertThat(result.out()).isEqualTo(Bytes.EMPTY);
          assertThat(result.err()).contains("release 1");
        }
      }
      assertThat(liar.requests()).noneMatch(request -> request.contains("/uploads"));
    }
  }

  @Test
  void anAnswerWithoutTheSharesOpensNothing() throws IOException {
    assertThat(seal(hospital.as("surgeon"), "put").exit()).isZero();
    try (Liar liar = hospital.wiretap().admitLiar()) {
      assertThat(hospital.as("nurse").ok("get", name, "-o-").text()).isEqualTo("note");
      liar.edit("/opens", "/results/0/partial", partial -> partial.remove("shares"));
      hospital.as("nurse").fails(5, "get", name, "-o-");
    }
  }

  /** Even with the help of a reader, who has the file key and so can mend the header's MAC. */
  @Test
  void aStoredHeaderThatIsStrippedOfItsSharesOpensNowhere() throws IOException {
    assertThat(seal(hospital.as("surgeon"), "put").exit()).isZero();
    Shell nurse = hospital.as("nurse");
    nurse.ok("get", name, "-o-");
    Bytes sealed = nurse.ok("get", name, "--sealed", "-o-").out();
    RoleStanza stanza =
        RoleStanza.in(Header.read(new ByteArrayInputStream(sealed.toArray()))).orElseThrow();
    byte[] key = DeviceFile.of(nurse).fileKey(hospital.call("nurse", "/gateway/opens"), stanza);
    Bytes body = stanza.body();
    Bytes proofAndSignature =
        Bytes.of(body.toArray(), stanza.contents().encode().length(), body.length());
    Bytes stripped = Derivations.join(Forger.inFormatOne(stanza.contents()), proofAndSignature);
    Header header =
        Header.of(
            List.of(new Stanza(RoleStanza.TYPE, List.of(), stripped)),
            FileKey.of(Secret.owning(key)));
    Path stored = hospital.store().header(sealed);
    byte[] original = Files.readAllBytes(stored);
    try {
      Files.write(stored, header.encode().toArray());
      nurse.fails(5, "get", name, "-o-");
      institute.as("researcher").fails(5, "get", name, "-o-");
      assertThat(Opens.ask(hospital, "nurse", stripped).refusal().detail()).contains("signature");
    } finally {
      Files.write(stored, original);
    }
  }

  @Test
  void theGatewayStoresNoNewHeaderInFormat1() throws IOException {
    Forger release1 = new Forger(hospital, "nurse");
    Bytes payload = release1.payload("note");
    Upload upload = uploads("").post(new UploadRequest(name)).as(Upload.class);
    uploads("/" + upload.id() + "/parts/0")
        .header("Content-Type", "application/octet-stream")
        .send("PUT", BodyPublishers.ofByteArray(payload.toArray()));
    PayloadDigest digest = new PayloadDigest();
    digest.update(payload.toArray(), 0, payload.length());
    String writer = RoleStanza.verify(release1.formatOne("surgeon", null)).writer().userId();
    var identity = new FileIdentity(writer, name, upload.fileId(), upload.version());
    Bytes header =
        release1.header(
            release1.formatOne("surgeon", Binding.of(release1.fileKey, identity, digest.root())));

    Call.Answer answer =
        uploads("/" + upload.id() + "/commit")
            .post(new Commit(upload.fileId(), upload.version(), header));
    uploads("/" + upload.id()).send("DELETE", BodyPublishers.noBody());

    assertThat(answer.status()).isBetween(400, 499);
    assertThat(answer.body()).contains("release 1");
    hospital.as("nurse").fails(4, "get", name, "-o-");
  }

  private Call uploads(String path) {
    hospital.as("surgeon");
    return hospital.call("surgeon", "/gateway/uploads" + path);
  }

  private Shell.Result seal(Shell writer, String command) {
    return command.equals("put")
        ? writer.run(command, note, "--to", POLICY[0], "--to", POLICY[1])
        : writer.run(command, note, "-o-", "--to", POLICY[0], "--to", POLICY[1]);
  }

  /** The same epoch in the board's first version, which has no post-quantum keys. */
  private static SignedBoard ofRelease1(Organisation signer, Board board, SignedBoard signed) {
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
            .list(board.roles(), DowngradeTest::write)
            .list(
                board.partners(),
                (out, partner) ->
                    out.fixed(partner.id().value())
                        .text(partner.name())
                        .flag(partner.sending())
                        .flag(partner.receiving()));
    var key = signer.node(Side.AUTHORITY).bean(Keyring.class).secrets().signingKey();
    return new SignedBoard(
        signed.organisationId(), Statement.sign(key, Label.BOARD, 1, body), signed.currency());
  }

  private static void write(Encoder out, Board.Role role) {
    out.fixed(role.id().encode())
        .optional(role.name(), Encoder::text)
        .flag(role.retired())
        .list(new TreeSet<>(role.seniors()), RoleId::write)
        .bytes(role.pk())
        .bytes(role.ar());
  }
}
