package org.roleseal.ejb.seam;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.roleseal.api.wire.Json;
import org.roleseal.ejb.seam.message.Update;
import org.roleseal.ejb.seam.message.UserState;

/** Release 1 may have left entries in the outbox, and publications at the gateway. */
class StoredMessagesTest {
  @Test
  void anEntryOfReleaseOneIsReadWithoutThePostQuantumFields() {
    String json =
        """
        {"publication": {"introduction": "AQ==", "board": "Ag==", "generationKeys": [], "partners": []},
         "users": [{"id": "u", "name": "ann", "revoked": false, "grants": [], "generation": 7,
                    "barredSessions": [],
                    "devices": [{"id": "d", "active": true,
                                 "memberships": [{"id": "m", "roleId": "r", "pub": "Aw=="}]}]}]}
        """;

    Update update = Json.read(json.getBytes(UTF_8), Update.class);

    UserState.DeviceState device = update.users().getFirst().devices().getFirst();
    assertThat(device.memberships().getFirst().pub().reveal()).containsExactly(3);
    assertThat(device.memberships().getFirst().seed()).isNull();
    assertThat(device.kemKey()).isNull();
    assertThat(update.kemKeys()).isNull();
    assertThat(update.publication().releaseKeys()).isNull();
  }
}
