package org.roleseal.api.wire.erasure;

import org.roleseal.crypto.Bytes;

/** Asks for all entries of a folder that have or had the name with this tag. */
public record Namesake(String parentId, Bytes tag) {}
