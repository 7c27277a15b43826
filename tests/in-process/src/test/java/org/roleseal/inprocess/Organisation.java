package org.roleseal.inprocess;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.wire.ServerAddress;
import org.roleseal.api.wire.Zone;
import org.roleseal.client.ClockedClient;
import org.roleseal.client.Profile;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.authority.HeartbeatBean;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Clients;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.StoreFolder;
import org.roleseal.fixture.Wiretap;
import org.roleseal.inprocess.keycloak.Accounts;
import org.roleseal.inprocess.keycloak.FakeKeycloak;
import org.roleseal.settings.Settings;

/**
 * An organisation in this JVM, with the real beans, routes, queries and migrations. Its realm has
 * the accounts {@code admin}, {@code auditor} and {@code newcomer}, and those that a test names.
 */
public final class Organisation implements AutoCloseable {
  static {
    // A line for each request would bury what a failed test prints.
    Logger.getLogger("").setLevel(Level.WARNING);
  }

  private final SettableClock clock = new SettableClock();
  private final FakeKeycloak keycloak = new FakeKeycloak(clock);
  private final Path home = Scratch.newFolder("home");
  private final Node authority;
  private final Node gateway;

  private Clients clients;
  private @Nullable Wiretap wiretap;

  private Organisation(String name, boolean split, String... people) throws IOException {
    accounts().add("admin", Caller.ADMINISTRATOR);
    accounts().add("auditor", Caller.AUDITOR);
    accounts().add("newcomer");
    Stream.of(people).forEach(accounts()::add);
    authority = new Node(name, keycloak, clock);
    gateway = split ? new Node(name, keycloak, clock) : authority;
  }

  public static Organisation onOneNode(String name, String... people) throws IOException {
    return new Organisation(name, false, people);
  }

  public static Organisation inTwoZones(String name, String... people) throws IOException {
    return new Organisation(name, true, people);
  }

  /** Gives each of its nodes a setting, before the start. */
  public Organisation set(String setting, Object value) {
    nodes().forEach(node -> node.set(setting, value));
    return this;
  }

  /** Before the start, puts a wiretap in front of the gateway, for a test to listen or to lie. */
  public Organisation tapped() throws IOException {
    wiretap = new Wiretap(gateway.port());
    gateway.set("url", wiretap.url());
    return this;
  }

  public Organisation start() throws IOException {
    if (nodes().size() > 1) {
      authority.becomeZone(Zone.PRIVATE, gateway);
      gateway.becomeZone(Zone.PUBLIC, authority);
    }
    nodes().forEach(Node::start);
    clients = new Clients(url(), home, _ -> Accounts.PASSWORD);
    return this;
  }

  public Node node(Side side) {
    return side == Side.AUTHORITY ? authority : gateway;
  }

  /** The clock of its nodes and its realm. The command keeps the system's. */
  public SettableClock clock() {
    return clock;
  }

  public Accounts accounts() {
    return keycloak.accounts();
  }

  /** Adds an account, and returns the name that it got. */
  public String hire(String name) {
    return accounts().add(Scratch.uniqueName(name)).username();
  }

  public Wiretap wiretap() {
    return Objects.requireNonNull(wiretap, "This organisation was not tapped.");
  }

  public StoreFolder store() {
    return new StoreFolder(gateway.settings().data().resolve("store"));
  }

  /** The Java client, on the same devices as {@link #as}. */
  public Clients clients() {
    return clients;
  }

  /** Where people log in. */
  public URI url() {
    return authority.settings().url();
  }

  /** The command on the account's first device. */
  public Shell as(String account) {
    try {
      clients.as(account);
      return new Shell(home, account);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The Java client on the same device, going by {@link #clock}. */
  public Roleseal onTheClock(String account) throws IOException {
    clients.as(account);
    return ClockedClient.open(Profile.of(home, account), clock);
  }

  public Shell admin() {
    return as("admin");
  }

  /** The command on a further device of the account. */
  public Shell login(String account) {
    return new Shell(home, Ids.random()).login(url(), account, Accounts.PASSWORD);
  }

  /** A plain request with a token for the side that the path names. */
  public Call call(String account, String path) {
    Side side = path.startsWith("/authority") ? Side.AUTHORITY : Side.GATEWAY;
    return Call.to(node(side).settings().url(), ServerAddress.API_ROOT + path)
        .token(keycloak.token(account, side));
  }

  /** Adds a role, and grants it to the account of the same name. */
  public void addHeldRole(String role, String... seniors) throws IOException {
    admin().client().roles().add(role, List.of(seniors));
    admin().client().members().grant(role, role, null);
  }

  /** Makes an agreement in which each exposes all its roles to the other. */
  public void agreeWith(Organisation partner) {
    Path invitation = Scratch.newFolder("mail").resolve("invitation.txt");
    Settings theirs = partner.gateway.settings();
    admin().ok("partners", "invite", theirs.url(), "--expose-all", "-o", invitation);
    String fingerprint =
        admin()
            .ok("partners", "list", "--json")
            .json()
            .valueStream()
            .filter(one -> one.path("name").asString().equals(theirs.organisation()))
            .findAny()
            .orElseThrow()
            .path("fingerprint")
            .asString();
    partner
        .admin()
        .ok("partners", "accept", invitation, "--fingerprint", fingerprint, "--expose-all");
  }

  /** Leaves the order that {@code server rotate} leaves, and lets a heartbeat carry it out. */
  public void startGeneration() throws SQLException {
    authority
        .database(Side.AUTHORITY)
        .execute(
            "insert into operator_order (id, placed, kind, argument)"
                + " values ('%s', current_timestamp, 'generation', '')".formatted(Ids.random()));
    authority.runTimer(HeartbeatBean.class);
  }

  @Override
  public void close() throws SQLException, IOException {
    try (keycloak;
        Wiretap _ = wiretap) {
      for (Node node : nodes()) {
        node.close();
      }
    }
  }

  /** The gateway comes first, so that the authority's first delivery reaches it. */
  private List<Node> nodes() {
    return Stream.of(gateway, authority).distinct().toList();
  }
}
