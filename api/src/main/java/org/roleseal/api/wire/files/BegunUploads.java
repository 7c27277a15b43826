package org.roleseal.api.wire.files;

import java.util.List;

/** The ids of {@link FilledUploads}, in their order. */
public record BegunUploads(List<String> uploadIds) {}
