package org.roleseal.api.wire.files;

import java.util.List;

/** The ids of the roles for which the gateway opens files to the caller, without their juniors. */
public record HeldRoles(List<String> roleIds) {}
