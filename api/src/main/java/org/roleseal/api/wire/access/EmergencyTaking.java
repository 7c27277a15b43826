package org.roleseal.api.wire.access;

/** Takes a role in an emergency. */
public record EmergencyTaking(String role, String reason) {}
