package org.roleseal.inprocess.quantum;

import java.io.IOException;
import java.util.List;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.api.wire.people.DeviceKeys;
import org.roleseal.crypto.Bytes;
import org.roleseal.fixture.DeviceFile;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Organisation;

/** Opens by hand, to see what a gateway answers. The device must have fetched its role keys. */
final class Opens {
  private Opens() {}

  static OpenRequest request(Shell device, Bytes stanza) throws IOException {
    DeviceKeys keys = DeviceFile.of(device).keys();
    return new OpenRequest(
        keys.deviceId(),
        keys.roleKeys().stream()
            .map(
                key -> new OpenRequest.OfferedKey(key.membershipId(), Bytes.of(key.key().reveal())))
            .toList(),
        List.of(stanza));
  }

  static OpenResponse.Result ask(Organisation organisation, String reader, Bytes stanza)
      throws IOException {
    return organisation
        .call(reader, "/gateway/opens")
        .post(request(organisation.as(reader), stanza))
        .as(OpenResponse.class)
        .results()
        .getFirst();
  }
}
