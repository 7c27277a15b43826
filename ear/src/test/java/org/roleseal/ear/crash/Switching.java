package org.roleseal.ear.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.roleseal.client.Access;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.fixture.WholeFiles;

/**
 * Gives a reader one role after another, and takes them away again. With several roles, a crash
 * leaves only one in doubt.
 */
final class Switching implements Work {
  /** How a role is given: by a grant, or by an edge. */
  interface Way {
    void set(String role, boolean given) throws IOException;

    /** By the authority's word. */
    boolean isGiven(String role) throws IOException;
  }

  private static final int ROLES = 4;

  private final Way way;
  private final Roleseal reader;
  private final List<String> roles = new ArrayList<>();
  private final Map<String, byte[]> files = new HashMap<>();
  private final Map<String, Boolean> acknowledged = new HashMap<>();
  private int turn;

  private Switching(Roleseal admin, Roleseal reader, Way way) throws IOException {
    this.way = way;
    this.reader = reader;
    for (int i = 0; i < ROLES; i++) {
      String role = Staff.unique("role");
      admin.roles().add(role, List.of());
      roles.add(role);
      files.put(role, WholeFiles.encrypt(admin, Access.to(role), new byte[1]));
      acknowledged.put(role, false);
    }
  }

  static Switching byGrants(Roleseal admin, Roleseal reader) throws IOException {
    String user = reader.me().name();
    return new Switching(
        admin,
        reader,
        new Way() {
          @Override
          public void set(String role, boolean given) throws IOException {
            if (given) {
              admin.members().grant(user, role, null);
            } else {
              admin.members().revoke(user, role);
            }
          }

          @Override
          public boolean isGiven(String role) throws IOException {
            return !admin.members().list(role).isEmpty();
          }
        });
  }

  /** The reader holds the senior. */
  static Switching byEdges(Roleseal admin, Roleseal reader, String senior) throws IOException {
    return new Switching(
        admin,
        reader,
        new Way() {
          @Override
          public void set(String role, boolean given) throws IOException {
            if (given) {
              admin.roles().link(senior, role);
            } else {
              admin.roles().unlink(senior, role);
            }
          }

          @Override
          public boolean isGiven(String role) throws IOException {
            return admin.roles().list().stream()
                .anyMatch(one -> one.name().equals(role) && one.seniors().contains(senior));
          }
        });
  }

  @Override
  public void step() throws IOException {
    String role = roles.get(turn++ % ROLES);
    boolean wanted = !acknowledged.remove(role);
    way.set(role, wanted);
    acknowledged.put(role, wanted);
  }

  @Override
  public void check() throws IOException {
    for (String role : acknowledged.keySet()) {
      assertThat(way.isGiven(role)).as(role).isEqualTo(acknowledged.get(role));
      assertThat(opens(role)).as(role).isEqualTo(acknowledged.get(role));
    }
    for (String role : roles) {
      boolean given = way.isGiven(role);
      // The one in doubt may still be in the outbox.
      await()
          .atMost(Duration.ofSeconds(30))
          .pollDelay(Duration.ZERO)
          .until(() -> opens(role) == given);
      acknowledged.put(role, given);
    }
  }

  private boolean opens(String role) throws IOException {
    try {
      return WholeFiles.decrypt(reader, files.get(role)).length == 1;
    } catch (RolesealException.NotAllowed e) {
      return false;
    }
  }
}
