package org.roleseal.api.protocol;

import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.scheme.BlindedKey;
import org.roleseal.crypto.scheme.Blinding;
import org.roleseal.crypto.scheme.DeviceSecret;
import org.roleseal.crypto.scheme.PartialKey;
import org.roleseal.crypto.scheme.RoleKey;
import org.roleseal.crypto.stanza.RoleStanza;

/** The device's half of Dec and MultiDec, for any number of files under one blinding. */
public final class DeviceHalf {
  private final Pairing pairing;
  private final Blinding blinding;

  public DeviceHalf(Pairing pairing) {
    this.pairing = pairing;
    blinding = Blinding.generate(pairing);
  }

  /** Blinds a role key, so that the gateway can compute with it. */
  public OpenRequest.OfferedKey offer(String membershipId, Secret roleKey) {
    BlindedKey trk = blinding.blind(RoleKey.decode(pairing, roleKey));
    return new OpenRequest.OfferedKey(membershipId, trk.value().encode());
  }

  /** Unblinds the gateway's answer, and unwraps the stanza's file key with it. */
  public FileKey key(RoleStanza stanza, OpenResponse.Partial answer, DeviceSecret device) {
    var partial =
        new PartialKey(
            pairing.decodeGt(answer.c1()),
            pairing.decodeGt(answer.p()),
            pairing.decodeGt(answer.q()));
    return stanza
        .unwrap(blinding.finish(partial, device))
        .orElseThrow(
            () ->
                new DamagedException(
                    "The file's key does not open, so its header or the gateway's answer is"
                        + " damaged or forged: tell an administrator."));
  }
}
