package org.roleseal.api.wire.files;

import java.util.List;

/** The joint public key of a policy, in the signed form from which a device checks and takes it. */
public record SignedJointKey(SignedBoard home, List<SignedBoard> partners) {}
