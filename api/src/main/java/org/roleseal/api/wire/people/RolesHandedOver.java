package org.roleseal.api.wire.people;

import java.util.List;
import org.roleseal.crypto.Bytes;

/**
 * The authority's half of a hand-over.
 *
 * @param statement its signed word, on which the gateway passes the files on
 */
public record RolesHandedOver(List<String> roles, List<String> spaces, Bytes statement) {}
