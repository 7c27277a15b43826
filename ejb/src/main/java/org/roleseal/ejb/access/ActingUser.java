package org.roleseal.ejb.access;

import java.util.function.Supplier;
import org.roleseal.api.audit.Named;

/** The user in whose name the authority asks something of its gateway. */
public final class ActingUser {
  static final ScopedValue<Caller> USER = ScopedValue.newInstance();

  private ActingUser() {}

  /** Runs work as an ordinary user whom the authority has authenticated. */
  public static <T> T inTheNameOf(Named user, Supplier<T> work) {
    return ScopedValue.where(USER, new Caller(user.id(), user.name(), false, false, null))
        .call(work::get);
  }
}
