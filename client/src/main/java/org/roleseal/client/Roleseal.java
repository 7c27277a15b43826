package org.roleseal.client;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.roleseal.api.people.Me;
import org.roleseal.api.protocol.Sealer;
import org.roleseal.api.status.Finding;
import org.roleseal.api.status.Status;
import org.roleseal.api.wire.people.DeviceKeys;
import org.roleseal.api.wire.status.AuthorityStatus;
import org.roleseal.api.wire.status.GatewayStatus;
import org.roleseal.client.io.Failures;
import org.roleseal.client.port.AuthorityPort;
import org.roleseal.client.port.GatewayPort;
import org.roleseal.client.profile.ProfileStore;
import org.roleseal.client.reading.Opener;
import org.roleseal.client.session.Session;
import org.roleseal.client.signin.Login;
import org.roleseal.client.signin.Logout;
import org.roleseal.client.signin.SignIn;
import org.roleseal.client.writing.Readership;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.envelope.Armor;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.FinishableStream;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.stanza.RoleStanza;

/**
 * A signed-in user and their device.
 *
 * <p>It and the parts that it hands out are safe for many threads, and hold nothing that needs
 * closing but a {@link Drive}. Tokens refresh and new role keys arrive by themselves. Plaintext and
 * file keys never leave this process. Failures are {@link RolesealException}s.
 */
public final class Roleseal {
  private final Session session;

  private Roleseal(Profile profile, Account account) {
    this(SignIn.session(profile.store(), account, InstantSource.system()));
  }

  private Roleseal(Session session) {
    this.session = session;
  }

  /** A client on these ports and this clock, for an organisation in the same process. */
  static Roleseal on(
      Profile profile,
      Account account,
      AuthorityPort authority,
      GatewayPort gateway,
      InstantSource clock) {
    return new Roleseal(Session.of(profile.store(), account, authority, gateway, clock));
  }

  /** Enrols the device of a client that was opened {@linkplain #on on ports}, as a login would. */
  void enrol() throws IOException {
    Failures.typed(
        () -> {
          session.device().enrol();
          return this;
        });
  }

  /** Resumes the profile's sign-in, without asking any server. */
  public static Roleseal open(Profile profile) throws IOException {
    return open(profile, InstantSource.system());
  }

  /** The same on another clock. Tokens still run out by this machine's. */
  static Roleseal open(Profile profile, InstantSource clock) throws IOException {
    ProfileStore store = profile.store();
    return Failures.typed(
        () -> new Roleseal(SignIn.session(store, SignIn.live(store).account(), clock)));
  }

  /**
   * Signs a person in and enrols this device. Returns once they have confirmed it in a browser.
   *
   * @param person is called once, on this thread, to show them where
   */
  public static Roleseal login(Profile profile, String address, Consumer<SignInPrompt> person)
      throws IOException {
    return Failures.typed(
        () -> new Roleseal(profile, new Login(profile.store(), address).asPerson(person)));
  }

  /** Signs a program in as its Keycloak client. The profile keeps the secret until logout. */
  public static Roleseal login(
      Profile profile, String address, String clientId, Secret clientSecret) throws IOException {
    return Failures.typed(
        () ->
            new Roleseal(
                profile, new Login(profile.store(), address).asProgram(clientId, clientSecret)));
  }

  /**
   * Ends the profile's sign-in, so that both servers refuse its tokens. The profile forgets them
   * even if no server can be reached. The device stays enrolled.
   *
   * @return whether the profile was signed in
   */
  public static boolean logout(Profile profile) throws IOException {
    SignIn last = SignIn.forget(profile.store()).orElse(null);
    if (last == null || last.credentials() == null) {
      return false;
    }
    new Logout(profile.store().trust(), last.account(), last.credentials()).run();
    return true;
  }

  public Account account() {
    return session.account();
  }

  /**
   * The time by the gateway's clock, which decides when things end; empty if it does not answer.
   */
  public Optional<Instant> serverTime() throws IOException {
    return session.gateway().time();
  }

  public String deviceId() throws IOException {
    return Failures.typed(() -> session.device().stored().id());
  }

  /**
   * Fetches this device's role keys now, rather than when one is needed.
   *
   * @return the ids of its memberships; a key that is issued anew has a new id
   */
  public List<String> memberships() throws IOException {
    return Failures.typed(
        () ->
            session.device().fetchKeys().keys().roleKeys().stream()
                .map(DeviceKeys.IssuedKey::membershipId)
                .sorted()
                .toList());
  }

  /** The user as the authority sees them now. */
  public Me me() throws IOException {
    return session.authority().me();
  }

  /** What is and is not post-quantum in the organisation, for administrators and auditors. */
  public Status status() throws IOException {
    AuthorityStatus keys = session.authority().status();
    GatewayStatus files = session.gateway().status(keys.exposedGeneration());
    List<Finding> findings =
        Stream.concat(keys.findings().stream(), files.findings().stream())
            .sorted(Comparator.comparing(Finding::kind))
            .toList();
    return new Status(
        findings.stream().noneMatch(Finding::exposes),
        keys.newFilesPostQuantum(),
        files.versions(),
        files.postQuantumVersions(),
        keys.authorityKeyInHsm(),
        files.gatewayKeyInHsm(),
        findings);
  }

  public StoredFiles files() {
    return new StoredFiles(session);
  }

  public Moves moves() {
    return new Moves(session);
  }

  public Spaces spaces() {
    return new Spaces(session);
  }

  public Entries entries() {
    return new Entries(session);
  }

  /** Opens the files as a file system, which must be closed. */
  public Drive drive(DriveOptions options) throws IOException {
    return new RolesealFileSystemProvider().open(Ids.random(), this, options);
  }

  Session session() {
    return session;
  }

  public Folders folders() {
    return new Folders(session);
  }

  /**
   * Whether the caller holds a role that opens what is sealed with this access. Writing needs none.
   * If the gateway cannot be reached, this goes by the device's role keys.
   */
  public boolean mayRead(Access access) throws IOException {
    return Failures.typed(() -> Readership.includesCaller(session, access));
  }

  /**
   * Writes a detached age file, and closes neither stream. It needs no server while the cached
   * boards are current.
   */
  public void encrypt(Access access, InputStream plaintext, OutputStream file) throws IOException {
    Sealer sealer = offlineSealer(access);
    try (FileKey key = FileKey.random()) {
      file.write(Failures.typed(() -> sealer.header(key, null, session.now())).encode().toArray());
      Payload.seal(key, plaintext, file);
    }
  }

  /** As {@link #encrypt}, but as text that survives mail. */
  public void encryptArmored(Access access, InputStream plaintext, OutputStream file)
      throws IOException {
    Sealer sealer = offlineSealer(access);
    try (FileKey key = FileKey.random()) {
      Header header = Failures.typed(() -> sealer.header(key, null, session.now()));
      FinishableStream armor = Armor.encoding(file);
      armor.write(header.encode().toArray());
      Payload.seal(key, plaintext, armor);
      armor.finish();
    }
  }

  /**
   * Opens a detached file or a sealed copy of a stored one, binary or armored. Only its header goes
   * to the gateway. Closing the result closes the file.
   */
  public Plaintext decrypt(InputStream file) throws IOException {
    return Failures.typed(
        () -> {
          InputStream binary = Armor.decodeIfArmored(file);
          Header header = Header.read(binary);
          return Stanzas.firstAllowed(
              RoleStanza.allIn(header),
              stanza -> {
                try (Opener.Opened opened = new Opener(session).open(header, stanza)) {
                  return Plaintext.of(opened, stanza, binary);
                }
              });
        });
  }

  public Versions versions() {
    return new Versions(session);
  }

  public OwnFiles own() {
    return new OwnFiles(session);
  }

  public Bin bin() {
    return new Bin(session);
  }

  public Erasures erasures() {
    return new Erasures(session);
  }

  public Holds holds() {
    return new Holds(session);
  }

  public Roles roles() {
    return new Roles(session.authority());
  }

  public Members members() {
    return new Members(session.authority());
  }

  public Users users() {
    return new Users(session);
  }

  public Managers managers() {
    return new Managers(session.authority());
  }

  public Requests requests() {
    return new Requests(session.authority().access());
  }

  public Emergencies emergencies() {
    return new Emergencies(session.authority().access());
  }

  public Notices notices() {
    return new Notices(session.authority().access());
  }

  public Explanations explanations() {
    return new Explanations(session);
  }

  public History history() {
    return new History(session);
  }

  public Reviews reviews() {
    return new Reviews(session);
  }

  public Groups groups() {
    return new Groups(session.authority());
  }

  public Devices devices() {
    return new Devices(session);
  }

  public SignIns signIns() {
    return new SignIns(session.authority());
  }

  public Recovery recovery() {
    return new Recovery(session.authority());
  }

  public Stanzas stanzas() {
    return new Stanzas(session);
  }

  public Audit audit() {
    return new Audit(session);
  }

  public Partners partners() {
    return new Partners(session.authority());
  }

  private Sealer offlineSealer(Access access) throws IOException {
    return Failures.typed(
        () ->
            session
                .boards()
                .forSealingOffline(access.roles())
                .sealer(
                    session.device().withKeys().author(),
                    Sealer.checkInFuture(access.expires(), session.now())));
  }
}
