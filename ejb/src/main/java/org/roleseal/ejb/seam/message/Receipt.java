package org.roleseal.ejb.seam.message;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/**
 * The gateway's answer to a delivery.
 *
 * @param applied the sequence of the last entry that it has ever applied
 * @param gatewayKey its public signing key, for the authority to certify
 * @param transportKey the KEM public key to which its release keys are to be wrapped; only a
 *     gateway of release 1 names none
 * @param generation the one for which it made those two keys
 * @param uses what it has noted since the last receipt
 * @param outOfSync whether its state is not the one that the delivery goes on from; it then opens
 *     no file until it is sent the whole
 * @param revocations the signed ones that it has had since the delivery's {@code after}
 */
public record Receipt(
    long applied,
    Bytes gatewayKey,
    @Nullable Bytes transportKey,
    long generation,
    List<DeviceUse> uses,
    boolean outOfSync,
    List<Bytes> revocations) {

  /** A device opened or stored a file. */
  public record DeviceUse(String device, Instant time) {}
}
