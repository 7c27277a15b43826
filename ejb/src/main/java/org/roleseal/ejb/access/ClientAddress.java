package org.roleseal.ejb.access;

import java.net.InetAddress;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The address from which the request that this thread serves has come. */
public final class ClientAddress {
  /** Carries it to the other zone, which believes it only in a call that its peer has signed. */
  public static final String SEAM_HEADER = "Roleseal-Client";

  private static final ScopedValue<Optional<InetAddress>> CURRENT = ScopedValue.newInstance();

  private ClientAddress() {}

  public static <T, X extends Throwable> T during(
      @Nullable InetAddress address, ScopedValue.CallableOp<T, X> work) throws X {
    return ScopedValue.where(CURRENT, Optional.ofNullable(address)).call(work);
  }

  /** Empty in a timer, and at the start. */
  public static Optional<String> current() {
    return CURRENT.orElse(Optional.empty()).map(InetAddress::getHostAddress);
  }
}
