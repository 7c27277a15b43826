package org.roleseal.api.wire.federation;

import java.util.List;

/** An origin's files, in order, as many as the selection's limit allows. */
public record FoundFiles(List<FoundFile> files) {}
