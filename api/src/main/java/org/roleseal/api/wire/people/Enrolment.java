package org.roleseal.api.wire.people;

import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.DeviceInfo;

/**
 * The answer to an enrolment.
 *
 * @param keys absent while the device awaits approval
 */
public record Enrolment(DeviceInfo device, @Nullable DeviceKeys keys) {}
