package org.roleseal.api.wire.erasure;

import java.util.List;
import org.roleseal.api.erasure.HoldInfo;

/** One hold for each own file and folder that has the name, or the one in a space. */
public record PlacedHolds(List<HoldInfo> holds) {}
