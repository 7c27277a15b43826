package org.roleseal.api.wire.people;

import java.util.List;

/** Those who may read a file though the list of its readers does not name them, in sentences. */
public record NotCovered(List<String> sentences) {}
