package org.roleseal.inprocess.simulation;

import java.io.IOException;
import org.roleseal.client.RolesealException;

/** What a caller is told. Any other failure ends the simulation. */
enum Outcome {
  DONE,
  REFUSED,
  /** A change may have been made even so. */
  UNREACHABLE,
  /** The device has seen a later board than the gateway gives, and refuses to use it. */
  OLD_BOARD;

  interface Attempt {
    void make() throws IOException;
  }

  static Outcome of(Attempt attempt) throws IOException {
    try {
      attempt.make();
      return DONE;
    } catch (RolesealException.NotAllowed | RolesealException.NotFound e) {
      return REFUSED;
    } catch (RolesealException.Unreachable e) {
      return UNREACHABLE;
    } catch (RolesealException.Damaged e) {
      if (e.getMessage().contains("an older board than this device has seen")) {
        return OLD_BOARD;
      }
      throw e;
    }
  }
}
