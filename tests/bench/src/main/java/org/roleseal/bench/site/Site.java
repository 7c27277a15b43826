package org.roleseal.bench.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.wire.ServerAddress;
import org.roleseal.client.Profile;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.Secret;
import org.roleseal.launcher.Password;
import org.roleseal.launcher.Server;

/** One organisation's running server, with its users signed in through the real client. */
public final class Site implements AutoCloseable {
  private final Server server;
  private final @Nullable Databases databases;
  private final URI issuer;
  private final Password secret;
  private final Map<User, Roleseal> clients = new EnumMap<>(User.class);

  Site(Server server, @Nullable Databases databases, URI issuer, Password secret) {
    this.server = server;
    this.databases = databases;
    this.issuer = issuer;
    this.secret = secret;
  }

  /** The root of its routes. */
  public URI api() {
    return server.url().resolve(ServerAddress.API_ROOT);
  }

  /** Holds a profile, named after its client id, for each user who has signed in. */
  public Path home() {
    return server.options().folder().resolve("home");
  }

  public Roleseal as(User user) throws IOException {
    Roleseal client = clients.get(user);
    if (client == null) {
      client =
          Roleseal.login(
              Profile.of(home(), user.clientId()),
              server.url().toString(),
              user.clientId(),
              Secret.owning(secret.reveal().getBytes(UTF_8)));
      clients.put(user, client);
    }
    return client;
  }

  /** Adds roles as a chain from the top down. */
  public void chain(List<String> roles) throws IOException {
    for (int i = 0; i < roles.size(); i++) {
      as(User.ADMIN).roles().add(roles.get(i), roles.subList(Math.max(0, i - 1), i));
    }
  }

  public Roleseal grant(User user, String role) throws IOException {
    as(User.ADMIN).members().grant(user.userName(), role, null);
    return as(user);
  }

  /** Plain HTTP with this user's token for one side. */
  public Caller caller(User user, Side side) throws IOException {
    return Caller.signIn(api(), issuer, user.clientId(), secret, side);
  }

  /** Only for a server on PostgreSQL. */
  public Databases databases() {
    return requireNonNull(databases);
  }

  public ProcessHandle process() throws IOException {
    String folder = server.options().folder().toString();
    return ProcessHandle.current()
        .children()
        .filter(child -> ProcessorTime.commandLine(child).contains(folder))
        .findAny()
        .orElseThrow(() -> new IOException("The server has ended: see " + server.log() + "."));
  }

  /** All that the server and its database have used so far, but for compiling. */
  public Duration processorTime() throws IOException {
    Duration own = ProcessorTime.withoutCompilers(process());
    return databases == null ? own : own.plus(ProcessorTime.withChildren(databases.process()));
  }

  /**
   * Waits, for half a minute at most, until the server has compiled what its work so far calls for.
   */
  public void awaitRest() throws IOException {
    Duration before = ProcessorTime.withChildren(process());
    for (int second = 0; second < 30; second++) {
      LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
      Duration now = ProcessorTime.withChildren(process());
      if (now.minus(before).toMillis() < 100) {
        return;
      }
      before = now;
    }
  }

  /** Ends the server and frees its disk. */
  @Override
  public void close() {
    server.kill();
    Yard.delete(server.options().folder());
  }
}
