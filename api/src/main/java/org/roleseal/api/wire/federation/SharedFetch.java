package org.roleseal.api.wire.federation;

import java.util.List;
import org.roleseal.api.wire.files.Fetch;

/**
 * Asks an origin for those of some versions that are sealed to any of these roles of the asker's.
 */
public record SharedFetch(List<String> roleIds, Fetch fetch) {}
