package org.roleseal.ejb.authority;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.crypto.Secret;
import org.roleseal.ejb.seam.message.Update;
import org.roleseal.ejb.seam.message.UserState;

class UserStatesTest {
  @Test
  void anUpdateIsBoundedInUsersAndInKeys() {
    assertThat(UserStates.inUpdates(List.of())).isEmpty();
    assertThat(UserStates.inUpdates(nCopies(501, user(0, 0))))
        .map(update -> update.users().size())
        .containsExactly(500, 1);
    assertThat(UserStates.inUpdates(nCopies(250, user(2, 4))))
        .map(update -> update.users().size())
        .containsExactly(100, 100, 50);
  }

  @Test
  void aUserWithMoreKeysThanThatGoesFirstAndTheirMembershipsFollow() {
    UserState few = user(1, 1);

    List<Update> updates = UserStates.inUpdates(List.of(few, user(2, 1_100), few, few));

    assertThat(updates)
        .map(update -> update.users().stream().map(UserState::keys).toList())
        .containsExactly(List.of(2), List.of(2), List.of(), List.of(), List.of(), List.of(2, 2));
    assertThat(updates.get(1).users().getFirst().devices()).hasSize(2);
    assertThat(updates)
        .map(update -> update.memberships() == null ? 0 : update.memberships().size())
        .containsExactly(0, 0, 1_000, 1_000, 200, 0);
  }

  private static UserState user(int devices, int roles) {
    var membership = new UserState.MembershipState("id", "role", Secret.random(32), null, null);
    var device = new UserState.DeviceState("id", true, null, null, nCopies(roles, membership));
    return new UserState(
        "id", "name", false, List.of(), 1, nCopies(devices, device), List.of(), null, null);
  }
}
