package org.roleseal.client.reading;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.RolesealException;
import org.roleseal.client.Writer;
import org.roleseal.client.entries.KnownSpace;
import org.roleseal.client.entries.SignedEntries;
import org.roleseal.client.entries.SpaceBoards;
import org.roleseal.client.io.Failures;
import org.roleseal.client.io.Step;
import org.roleseal.client.lookup.GatewayChecks;
import org.roleseal.client.lookup.LastSeen;
import org.roleseal.client.lookup.LastSeenStore;
import org.roleseal.client.lookup.Lookup;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.stanza.Contents;
import org.roleseal.crypto.stanza.FileIdentity;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.crypto.stanza.Slot;

/**
 * Opens stored versions, and checks each header against its listing. The headers of many are
 * fetched in one request, and their keys in another.
 */
public final class VersionOpener {
  /**
   * Once the headers and payloads in memory pass this many bytes, their files are opened. A single
   * header may be much longer.
   */
  private static final int MAX_HELD_BYTES = 1 << 20;

  /** Takes a file, with the step that gives its opened version or throws why there is none. */
  @FunctionalInterface
  public interface Visitor {
    void visit(FileInfo file, Step<OpenedVersion> opening) throws IOException;
  }

  /**
   * A version's header, signed by the file's owner or an editor of its space.
   *
   * @param before what the device had last seen under an own file's name, before fetching the
   *     header
   * @param author who first wrote the version. In a space, another may have made this header
   */
  public record Signed(
      FileInfo file, Header header, RoleStanza stanza, LastSeen before, DeviceCertificate author) {}

  /** Checks a version's header against what was known before it was asked for. */
  @FunctionalInterface
  private interface Expectation {
    Signed of(Header header) throws IOException;
  }

  private record Held(Signed signed, StoredPayload payload) {}

  private final Session session;
  private final Opener opener;
  private final Map<String, SignedEntries> entries = new HashMap<>();

  public VersionOpener(Session session) {
    this.session = session;
    opener = new Opener(session);
  }

  /** The age file as it is stored. */
  public InputStream sealed(FileInfo file) throws IOException {
    Signed signed = trusted(signed(file));
    InputStream payload = remotePayload(signed).verified().from(0);
    return new SequenceInputStream(signed.header().encode().stream(), payload);
  }

  /** Visits each version once. Those of one organisation that open are visited in order. */
  public void each(Collection<FileInfo> wanted, Visitor visitor) throws IOException {
    each(wanted, false, visitor);
  }

  /**
   * The same for versions that will be read, so the small ones' content comes with their headers.
   */
  public void eachWithContent(Collection<FileInfo> wanted, Visitor visitor) throws IOException {
    each(wanted, true, visitor);
  }

  private void each(Collection<FileInfo> wanted, boolean withContent, Visitor visitor)
      throws IOException {
    List<FileInfo> files = new ArrayList<>();
    List<Expectation> expectations = new ArrayList<>();
    for (FileInfo file :
        wanted.stream().sorted(Comparator.comparing(FileInfo::originId)).toList()) {
      try {
        expectations.add(Failures.typed(() -> expect(file)));
        files.add(file);
      } catch (RolesealException e) {
        visitor.visit(file, Step.failing(e));
      }
    }
    fetchAndOpen(files, expectations, withContent, visitor);
  }

  private void fetchAndOpen(
      List<FileInfo> files, List<Expectation> expectations, boolean withContent, Visitor visitor)
      throws IOException {
    var fetches = new Fetches(session.gateway(), files, withContent);
    List<Held> held = new ArrayList<>();
    long length = 0;
    for (int i = 0; i < files.size(); i++) {
      try {
        Held one = fetch(fetches, i, expectations.get(i));
        held.add(one);
        length += one.signed().stanza().body().length() + one.payload().lengthInMemory();
      } catch (RolesealException e) {
        visitor.visit(files.get(i), Step.failing(e));
      }
      if (length > MAX_HELD_BYTES) {
        open(held, visitor);
        held.clear();
        length = 0;
      }
    }
    open(held, visitor);
  }

  private Held fetch(Fetches fetches, int index, Expectation expected) throws IOException {
    return Failures.typed(
        () -> {
          Signed signed = trusted(expected.of(Header.parse(fetches.header(index))));
          return new Held(signed, fetches.payload(index, digestIn(signed)));
        });
  }

  private Signed trusted(Signed signed) throws IOException {
    opener.trustedOrigin(signed.stanza());
    return signed;
  }

  private void open(List<Held> held, Visitor visitor) throws IOException {
    Step<OpenBatch> batch = ask(held.stream().map(one -> one.signed().stanza()).toList());
    for (Held one : held) {
      Signed signed = one.signed();
      visitor.visit(
          signed.file(),
          () ->
              Failures.typed(
                  () -> checked(one, opener.open(signed.header(), signed.stanza(), batch.run()))));
    }
  }

  private Step<OpenBatch> ask(List<RoleStanza> stanzas) throws IOException {
    try {
      OpenBatch batch = Failures.typed(() -> OpenBatch.ask(session, stanzas));
      return () -> batch;
    } catch (RolesealException e) {
      return Step.failing(e);
    }
  }

  public Signed signed(FileInfo file) throws IOException {
    return expect(file).of(Header.parse(session.gateway().header(file)));
  }

  private Expectation expect(FileInfo file) throws IOException {
    FileInfo.InSpace place = GatewayChecks.FILES.check(file).space();
    if (place == null) {
      LastSeen before = new LastSeenStore(session).of(file).read();
      return header -> {
        RoleStanza stanza = GatewayChecks.ownersStanza(file, header);
        return new Signed(file, header, stanza, before, stanza.writer());
      };
    }
    KnownSpace space = new SpaceBoards(session).forVerifying(file.originId(), place.id());
    if (!file.ownerId().equals(space.id())) {
      throw GatewayChecks.FILES.anotherFile(file.name());
    }
    entriesOf(space).checkVersion(file.id(), file.version());
    return header -> signedIn(space, file, header);
  }

  private SignedEntries entriesOf(KnownSpace space) throws IOException {
    SignedEntries known = entries.get(space.originId() + space.id());
    if (known == null) {
      known = new SignedEntries(session, space);
      entries.put(space.originId() + space.id(), known);
    }
    return known;
  }

  private static Signed signedIn(KnownSpace space, FileInfo file, Header header)
      throws IOException {
    RoleStanza stanza =
        RoleStanza.in(header)
            .filter(one -> one.capsule().origin().equals(space.origin()))
            .orElseThrow(() -> GatewayChecks.forged(file, "was not written for its space"));
    var slot = new Slot(space.id(), file.id(), file.version());
    return new Signed(
        file, header, stanza, LastSeen.NONE, stanza.checkPlace(slot, space.space().editorKey()));
  }

  public OpenedVersion open(FileInfo file) throws IOException {
    Signed signed = signed(file);
    return checked(
        new Held(signed, remotePayload(signed)), opener.open(signed.header(), signed.stanza()));
  }

  /**
   * Checks with the key that the header is bound to this name and version. The result owns the key,
   * which is wiped on a failure.
   */
  private OpenedVersion checked(Held held, Opener.Opened opened) throws IOException {
    Signed signed = held.signed();
    FileInfo file = signed.file();
    if (file.space() != null) {
      return new OpenedVersion(held.payload(), file, signed.stanza(), byItsAuthor(signed, opened));
    }
    Contents contents = signed.stanza().contents();
    try {
      String name = boundName(file, opened.formerName());
      var identity =
          new FileIdentity(signed.stanza().writer().userId(), name, file.id(), file.version());
      if (!requireNonNull(contents.binding()).names(opened.key(), identity)) {
        throw GatewayChecks.forged(file, "was written for another name or version");
      }
      signed.before().checkHeader(file, contents.written());
      new LastSeenStore(session).of(file).change(seen -> seen.with(file, contents.written()));
    } catch (IOException e) {
      opened.close();
      throw e;
    }
    return new OpenedVersion(held.payload(), file, signed.stanza(), opened);
  }

  /**
   * The name that the header must be bound to. A former name is accepted only where a rename may
   * have skipped the version: an earlier one of the caller's own that has expired or was recalled.
   */
  private String boundName(FileInfo file, @Nullable String formerName) throws IOException {
    return formerName != null
            && new Lookup(session).isOwn(file)
            && file.hasEnded(session.now())
            && new Lookup(session).versions(file).getLast().version() > file.version()
        ? formerName
        : file.name();
  }

  /** The gateway's word on revocation is about whoever made the header. */
  private static Opener.Opened byItsAuthor(Signed signed, Opener.Opened opened) {
    DeviceCertificate author = signed.author();
    boolean revoked = opened.writer().revoked() && author.userId().equals(opened.writer().userId());
    var writer =
        new Writer(opened.writer().organisation(), author.userName(), author.userId(), revoked);
    return new Opener.Opened(opened.key(), writer, null);
  }

  private StoredPayload remotePayload(Signed signed) {
    return new StoredPayload(session.gateway(), signed.file(), digestIn(signed));
  }

  private static Bytes digestIn(Signed signed) {
    return requireNonNull(signed.stanza().contents().binding()).payloadDigest();
  }
}
