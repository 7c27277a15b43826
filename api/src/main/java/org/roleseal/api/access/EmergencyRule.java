package org.roleseal.api.access;

/**
 * Lets the holders of one role, and of its seniors, take another in an emergency.
 *
 * @param role the role that may be taken
 * @param eligible the role whose holders may take it
 * @param seconds for how long they then hold it
 * @param mayTake whether the caller is one of them
 */
public record EmergencyRule(String role, String eligible, long seconds, boolean mayTake) {}
