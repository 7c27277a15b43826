package org.roleseal.api.wire.access;

import org.jspecify.annotations.Nullable;

/** What may be written with the denial of a request, or the review of an emergency. */
public record Remark(@Nullable String note) {}
