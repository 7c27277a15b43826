package org.roleseal.api.wire;

import org.roleseal.crypto.Bytes;

/**
 * What Init made public.
 *
 * @param yOverV gt^(y−δ)
 * @param h g1^η, of the current generation
 */
public record OrganisationInfo(
    String id, String name, long epoch, long generation, Bytes yOverV, Bytes h) {}
