package org.roleseal.api.wire.files;

import java.util.List;
import org.roleseal.crypto.Bytes;

/** Those of the keys asked for that the gateway has, in any order. */
public record KemKeys(List<Bytes> keys) {}
