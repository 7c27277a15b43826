package org.roleseal.bench.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.roleseal.api.Side;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.roles.HierarchyChange;
import org.roleseal.api.roles.HierarchyChange.Action;
import org.roleseal.api.roles.HierarchyChange.Edit;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.files.FilePage;
import org.roleseal.bench.site.Caller;
import org.roleseal.bench.site.Site;
import org.roleseal.bench.site.User;
import org.roleseal.client.Access;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;

/**
 * An organisation of a given size, and its daily work. All roles but one form a tree in which each
 * has ten juniors. The senior holds its root, and the junior a leaf.
 */
final class Company {
  private static final int JUNIORS = 10;
  private static final int REAL_FILES = 20;
  private static final byte[] CONTENT = "A short note.".getBytes(UTF_8);

  private final Site site;
  private final String leaf;
  private final Map<User, Caller> gateways = new EnumMap<>(User.class);
  private final String apart;
  private final int levels;
  private int turn;
  private boolean linked;

  Company(Site site, int roles) throws IOException {
    this.site = site;
    leaf = role(roles - 2);
    apart = role(roles - 1);
    levels = Integer.toString(roles).length();
    Roleseal admin = site.as(User.ADMIN);
    admin.roles().change(tree(roles));
    Filler.load(
        site.databases(),
        OrganisationId.parse(admin.account().organisationId()),
        admin.roles().list().stream().map(role -> RoleId.parse(role.id())).toList());
    site.grant(User.SENIOR, role(0));
    site.grant(User.JUNIOR, leaf);
    for (User user : List.of(User.SENIOR, User.JUNIOR)) {
      gateways.put(user, site.caller(user, Side.GATEWAY));
    }
    for (int i = 0; i < REAL_FILES; i++) {
      site.as(User.WRITER)
          .files()
          .put("note-" + i, Access.to(leaf), new ByteArrayInputStream(CONTENT));
    }
  }

  /** Finds a real file by its name, and reads it through the Java client. */
  void open(User user) throws IOException {
    try (InputStream file = site.as(user).files().get("note-" + turn++ % REAL_FILES)) {
      if (!Arrays.equals(file.readAllBytes(), CONTENT)) {
        throw new IOException("A file did not come back as it was stored.");
      }
    }
  }

  int levels() {
    return levels;
  }

  /** The top level is 1. A level that this tree lacks stands for its lowest. */
  void firstPageAt(int level) throws IOException {
    if (level == 1) {
      firstPage(User.SENIOR, "");
    } else if (level >= levels) {
      firstPage(User.JUNIOR, "");
    } else {
      firstPage(User.SENIOR, asRoleAt(level));
    }
  }

  /** The first roles of the levels are 0, 1, 11, 111 and so on. */
  private static String asRoleAt(int level) {
    return "?role=" + role(Integer.parseInt("1".repeat(level - 1)));
  }

  private byte[] firstPage(User user, String query) throws IOException {
    return Objects.requireNonNull(gateways.get(user)).get("/gateway/files" + query);
  }

  static String role(int number) {
    return "role-" + number;
  }

  void grant() throws IOException {
    site.grant(User.LEAVER, leaf);
  }

  /** By id, so that no call to Keycloak pads the time. */
  void revoke() throws IOException {
    site.as(User.ADMIN).members().revoke(site.as(User.LEAVER).account().userId(), leaf);
  }

  /** That the figures are of work that has its effect. */
  void check() throws IOException {
    grant();
    FileInfo file = site.as(User.LEAVER).files().find("note-0");
    byte[] copy;
    try (InputStream sealed = site.as(User.LEAVER).files().sealed(file)) {
      copy = sealed.readAllBytes();
    }
    site.as(User.LEAVER).decrypt(new ByteArrayInputStream(copy)).close();
    revoke();
    try {
      site.as(User.LEAVER).decrypt(new ByteArrayInputStream(copy)).close();
      throw new IOException("A revoked user opened a file.");
    } catch (RolesealException.NotAllowed expected) {
      checkListing(User.SENIOR, "", 500);
      checkListing(User.JUNIOR, "", 100 + REAL_FILES);
      for (int level = 2; level < levels; level++) {
        checkListing(User.SENIOR, asRoleAt(level), 500);
      }
    }
  }

  /** Puts the role that stands apart above the given one, or takes it away again. */
  void relink(String junior) throws IOException {
    Edit edit = new Edit(linked ? Action.UNLINK : Action.LINK, junior, apart);
    site.as(User.ADMIN).roles().change(new HierarchyChange(List.of(edit)));
    linked = !linked;
  }

  String leaf() {
    return leaf;
  }

  private void checkListing(User user, String query, int expected) throws IOException {
    int listed = Json.read(firstPage(user, query), FilePage.class).items().size();
    if (listed != expected) {
      throw new IOException("A first page has " + listed + " files, not " + expected + ".");
    }
  }

  private static HierarchyChange tree(int roles) {
    List<Edit> edits = new ArrayList<>();
    for (int i = 0; i < roles; i++) {
      edits.add(new Edit(Action.ADD, role(i), null));
      if (i > 0 && i < roles - 1) {
        edits.add(new Edit(Action.LINK, role(i), role((i - 1) / JUNIORS)));
      }
    }
    return new HierarchyChange(edits);
  }
}
