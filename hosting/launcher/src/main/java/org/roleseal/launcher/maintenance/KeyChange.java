package org.roleseal.launcher.maintenance;

import java.util.List;
import org.roleseal.crypto.envelope.Identity;

/**
 * How a sealing key is to be changed. The new one goes into the HSM if the settings name one.
 *
 * @param lost whether the old key is lost, which only a public zone survives
 * @param leavesHsm whether the new key is to be in the clear all the same
 * @param spareKeys to open the old key without its token; none if the token is to open it
 */
public record KeyChange(boolean lost, boolean leavesHsm, List<Identity> spareKeys) {
  public static final KeyChange USUAL = new KeyChange(false, false, List.of());
}
