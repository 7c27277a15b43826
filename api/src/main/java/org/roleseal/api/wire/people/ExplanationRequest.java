package org.roleseal.api.wire.people;

/** Asks whether, and why, one user reads a file. */
public record ExplanationRequest(String user, FilePolicy file) {}
