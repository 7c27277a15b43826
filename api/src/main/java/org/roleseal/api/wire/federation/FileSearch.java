package org.roleseal.api.wire.federation;

import java.util.List;

/** Asks an origin for its files that are sealed to any of these roles of the asker's. */
public record FileSearch(List<String> roleIds, FileSelection selection) {}
