package org.roleseal.client;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Consumer;
import org.roleseal.api.people.Me;
import org.roleseal.api.wire.people.DeviceKeys;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.envelope.Armor;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.FinishableStream;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.stanza.RoleStanza;

/**
 * A signed-in user and their device.
 *
 * <p>It and the parts that it hands out are safe for many threads, and hold nothing that needs
 * closing. Tokens refresh and new role keys arrive by themselves. Plaintext and file keys never
 * leave this process. Failures are {@link RolesealException}s.
 */
public final class Roleseal {
  private final Session session;

  private Roleseal(Profile profile, Account account) {
    session = Session.of(profile, account);
  }

  /** Resumes the profile's sign-in, without asking any server. */
  public static Roleseal open(Profile profile) throws IOException {
    return Failures.typed(() -> new Roleseal(profile, SignIn.live(profile).account()));
  }

  /**
   * Signs a person in and enrols this device. Returns once they have confirmed it in a browser.
   *
   * @param person is called once, on this thread, to show them where
   */
  public static Roleseal login(Profile profile, String address, Consumer<SignInPrompt> person)
      throws IOException {
    return Failures.typed(
        () -> new Roleseal(profile, new Login(profile, address).asPerson(person)));
  }

  /** Signs a program in as its Keycloak client. The profile keeps the secret until logout. */
  public static Roleseal login(
      Profile profile, String address, String clientId, Secret clientSecret) throws IOException {
    return Failures.typed(
        () -> new Roleseal(profile, new Login(profile, address).asProgram(clientId, clientSecret)));
  }

  /**
   * Forgets the profile's tokens, even if Keycloak then cannot be reached to end their session. The
   * device stays enrolled.
   *
   * @return whether the profile was signed in
   */
  public static boolean logout(Profile profile) throws IOException {
    Credentials ended = SignIn.forget(profile).orElse(null);
    if (ended != null && !ended.program()) {
      try {
        ended.issuer().endSession(profile.trust(), ended.clientId(), ended.secret());
      } catch (RolesealException.Unreachable e) {
        throw Failures.caused(
            new RolesealException.Unreachable(
                "This device has forgotten its tokens, but Keycloak cannot be reached to end their"
                    + " session: sign out there later."),
            e);
      }
    }
    return ended != null;
  }

  public Account account() {
    return session.account();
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
    return session.authority().call(Request.get("/authority/me"), Me.class);
  }

  public StoredFiles files() {
    return new StoredFiles(session);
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
      file.write(Failures.typed(() -> sealer.header(key, null)).encode().toArray());
      Payload.seal(key, plaintext, file);
    }
  }

  /** As {@link #encrypt}, but as text that survives mail. */
  public void encryptArmored(Access access, InputStream plaintext, OutputStream file)
      throws IOException {
    Sealer sealer = offlineSealer(access);
    try (FileKey key = FileKey.random()) {
      Header header = Failures.typed(() -> sealer.header(key, null));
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

  public Explanations explanations() {
    return new Explanations(session);
  }

  public Groups groups() {
    return new Groups(session.authority());
  }

  public Devices devices() {
    return new Devices(session);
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
            new Sealer(
                session.device().held().author(),
                session.boards().forWritingOffline(access.roles()),
                access));
  }
}
