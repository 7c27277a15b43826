package org.roleseal.api.wire.access;

/** Lets the holders of the eligible role take this role for so many seconds. */
public record NewEmergencyRule(String role, String eligible, long seconds) {}
