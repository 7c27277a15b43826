package org.roleseal.api.wire.people;

/**
 * Ends a device for good.
 *
 * @param device its fingerprint or id
 */
public record DeviceRevocation(String device) {}
