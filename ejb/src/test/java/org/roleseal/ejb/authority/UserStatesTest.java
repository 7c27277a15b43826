package org.roleseal.ejb.authority;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.crypto.Secret;
import org.roleseal.ejb.seam.message.UserState;

class UserStatesTest {
  @Test
  void anUpdateIsBoundedInUsersAndInKeys() {
    assertThat(UserStates.inUpdates(List.of())).isEmpty();
    assertThat(UserStates.inUpdates(nCopies(501, user(0, 0))))
        .map(List::size)
        .containsExactly(500, 1);
    assertThat(UserStates.inUpdates(nCopies(250, user(2, 4))))
        .map(List::size)
        .containsExactly(100, 100, 50);
  }

  @Test
  void aUserWithMoreKeysThanThatGoesAlone() {
    assertThat(UserStates.inUpdates(List.of(user(1, 1), user(1, 5_000), user(1, 1), user(1, 1))))
        .map(List::size)
        .containsExactly(1, 1, 2);
  }

  private static UserState user(int devices, int roles) {
    var membership = new UserState.MembershipState("id", "role", Secret.random(32), null, null);
    var device = new UserState.DeviceState("id", true, null, null, nCopies(roles, membership));
    return new UserState(
        "id", "name", false, List.of(), 1, nCopies(devices, device), List.of(), null, null);
  }
}
