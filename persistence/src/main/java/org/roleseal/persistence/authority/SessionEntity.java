package org.roleseal.persistence.authority;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.Named;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.persistence.SignInKey;

/** A sign-in: one client's use of a Keycloak session, with the device that has enrolled in it. */
@Entity
@Table(name = "sign_in")
public class SessionEntity {
  /** The Keycloak clients of the command and of the console. */
  public static final String COMMAND = "roleseal-cli";

  public static final String CONSOLE = "roleseal-console";

  /** Once it is not live, both sides refuse its tokens, whether or not Keycloak has ended it. */
  public enum State {
    LIVE,
    /** It has signed out. Keycloak's session is to end unless something else uses it. */
    LEFT,
    /** It was ended from outside. The browser's session is to end, whatever else uses it. */
    BARRED,
    /** Nothing is left to ask of Keycloak. */
    ENDED
  }

  @Id private String id;
  private String sessionId;
  private @Nullable String nonce;
  private String userId;
  private @Nullable String deviceId;
  private @Nullable String client;
  private Instant started;
  private @Nullable Instant closed;

  @Enumerated(EnumType.STRING)
  private State state;

  // These four are written outside the authority's lock, so a change must not put older values
  // back.
  @Column(updatable = false)
  private String userName;

  @Column(updatable = false)
  private @Nullable String agent;

  @Column(updatable = false)
  private Instant lastSeen;

  @Column(updatable = false)
  private @Nullable Instant gone;

  protected SessionEntity() {}

  /** Its id follows from what it is, so that two requests at once cannot both add it. */
  public SessionEntity(SignInKey key, Named user, @Nullable String client, Instant started) {
    this.id =
        UUID.nameUUIDFromBytes((key + " " + client).getBytes(StandardCharsets.UTF_8))
            .toString()
            .replace("-", "");
    this.sessionId = key.session();
    this.nonce = key.nonce();
    this.userId = user.id();
    this.userName = user.name();
    this.client = client;
    this.started = started;
    this.lastSeen = started;
    this.state = State.LIVE;
  }

  public String id() {
    return id;
  }

  public String sessionId() {
    return sessionId;
  }

  public SignInKey key() {
    return new SignInKey(sessionId, nonce);
  }

  public Named user() {
    return new Named(userId, userName);
  }

  public String userId() {
    return userId;
  }

  public @Nullable String deviceId() {
    return deviceId;
  }

  public @Nullable String client() {
    return client;
  }

  public @Nullable String agent() {
    return agent;
  }

  public Instant started() {
    return started;
  }

  public Instant lastSeen() {
    return lastSeen;
  }

  public boolean isLive() {
    return state == State.LIVE;
  }

  /** Whether Keycloak has been found not to have its session any more. */
  public boolean isGone() {
    return gone != null;
  }

  /** A sign-in whose client is not known matches every client. */
  public boolean isThrough(@Nullable String caller) {
    return client == null || client.equals(caller);
  }

  public State state() {
    return state;
  }

  /** All but a command's that can be told from the rest of its session. */
  public boolean isInBrowser() {
    return nonce == null || !COMMAND.equals(client);
  }

  /** Ends it, and closes its session. One that has left is barred too while Keycloak has that. */
  public void bar(Instant now) {
    if (state != State.ENDED || gone == null) {
      state = State.BARRED;
      closed = now;
    }
  }

  void leave(@Nullable Instant closing) {
    if (isLive()) {
      state = State.LEFT;
      closed = closing;
    }
  }

  /** When its ending {@linkplain SharedSession closed} the session, if it did. */
  @Nullable Instant closed() {
    return closed;
  }

  /** Makes a separate sign-in for a further device in the same session. */
  SessionEntity another(Instant now) {
    SessionEntity another = new SessionEntity(key(), user(), client, now);
    another.id = Ids.random();
    another.agent = agent;
    return another;
  }

  void attach(DeviceEntity device) {
    deviceId = device.id();
  }
}
