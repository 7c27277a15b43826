package org.roleseal.api.wire.status;

import java.util.List;
import org.roleseal.api.status.Finding;

/** The gateway's findings, which are about stored files, partners, and its own zone's keys. */
public record GatewayStatus(
    long versions, long postQuantumVersions, boolean gatewayKeyInHsm, List<Finding> findings) {}
