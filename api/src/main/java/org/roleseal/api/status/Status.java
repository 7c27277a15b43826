package org.roleseal.api.status;

import java.util.List;

/**
 * What is and is not post-quantum. Detached files and saved copies are out of the servers' sight.
 *
 * @param postQuantum whether no finding exposes anything
 * @param newFilesPostQuantum whether a file that is sealed now is
 * @param versions how many are stored, those in the bin included
 * @param authorityKeyInHsm whether an HSM locks the sealing key where the authority runs
 * @param gatewayKeyInHsm the same for the gateway, which in one zone has the same key
 * @param findings in the order in which to mend them
 */
public record Status(
    boolean postQuantum,
    boolean newFilesPostQuantum,
    long versions,
    long postQuantumVersions,
    boolean authorityKeyInHsm,
    boolean gatewayKeyInHsm,
    List<Finding> findings) {}
