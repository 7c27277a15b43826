package org.roleseal.client.reading;

import static org.roleseal.crypto.envelope.PayloadDigest.HASH_LENGTH;
import static org.roleseal.crypto.envelope.PayloadDigest.LEAF_LENGTH;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.RolesealException;
import org.roleseal.client.port.GatewayPort;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.Leaves;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.naming.Names;

/**
 * Gets a version's leaves from the gateway, and holds them to the digest that its writer signed.
 */
final class RemoteLeaves {
  private RemoteLeaves() {}

  static Leaves of(GatewayPort gateway, FileInfo file, Bytes signedDigest) throws IOException {
    if (file.size() < 0 || file.size() > (long) Leaves.MOST * LEAF_LENGTH) {
      throw notSigned(file);
    }
    long length = Payload.sealedLength(file.size());
    long count = Leaves.countFor(length);
    if (count == 1) {
      return Leaves.ofOnePiece(signedDigest, length);
    }
    var hashes = new ByteArrayOutputStream();
    // Every answer must bring a leaf, so that the asking ends.
    while (hashes.size() < count * HASH_LENGTH) {
      Bytes more = gateway.leaves(file, hashes.size() / HASH_LENGTH);
      if (more.length() == 0 || more.length() % HASH_LENGTH != 0) {
        throw notSigned(file);
      }
      hashes.writeBytes(more.toArray());
    }
    return Leaves.verify(signedDigest, length, Bytes.of(hashes.toByteArray()))
        .orElseThrow(() -> notSigned(file));
  }

  private static RolesealException notSigned(FileInfo file) {
    return new RolesealException.Damaged(
        "The file "
            + Names.quote(file.name())
            + " is damaged or forged, as its size or its checksums are not what its writer signed:"
            + " tell an administrator.");
  }
}
