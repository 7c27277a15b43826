package org.roleseal.ejb.limits;

import java.util.Set;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.federation.NamingRequest;
import org.roleseal.api.wire.federation.TranslationRequest;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.NewHeaders;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.RecallRequest;
import org.roleseal.api.wire.files.Replacement;
import org.roleseal.api.wire.files.WholeUploads;
import org.roleseal.api.wire.status.VersionUpgrade;
import org.roleseal.ejb.Refusal;

/**
 * How long a request's JSON may be. Only a header needs much room, and it gets as much as this
 * server's heap can spare.
 *
 * @param grows whether a larger heap would raise it
 */
public record BodyLimit(int length, boolean grows) {
  private static final int MIB = 1 << 20;

  /** What a server needs before any large input. */
  private static final long BASE_HEAP = 144L * MIB;

  /** A body takes about four times its length, and five shares may each hold a longest one. */
  private static final int HEAP_PER_BYTE = 24;

  private static final Set<Class<?>> CARRY_HEADERS =
      Set.of(
          Commit.class,
          WholeUploads.class,
          NewHeaders.class,
          Replacement.class,
          VersionUpgrade.class,
          OpenRequest.class,
          RecallRequest.class,
          TranslationRequest.class,
          NamingRequest.class);

  public static final BodyLimit ORDINARY = new BodyLimit(Json.MAX_REQUEST_LENGTH, false);
  public static final BodyLimit WITH_HEADERS = withHeaders(Runtime.getRuntime().maxMemory());

  public static BodyLimit of(Class<?> request) {
    return CARRY_HEADERS.contains(request) ? WITH_HEADERS : ORDINARY;
  }

  static BodyLimit withHeaders(long heap) {
    long spared = (heap - BASE_HEAP) / HEAP_PER_BYTE / MIB * MIB;
    int length = Math.clamp(spared, Json.MAX_REQUEST_LENGTH, Json.MAX_HEADER_REQUEST_LENGTH);
    return new BodyLimit(length, length < Json.MAX_HEADER_REQUEST_LENGTH);
  }

  public void check(long bodyLength) {
    if (bodyLength > length) {
      throw refusal();
    }
  }

  public Refusal refusal() {
    String advice =
        grows
            ? ", which is all that this server has memory for: send less at once, seal to fewer"
                + " roles, or have its operator raise the setting heap to 1GiB."
            : ": send less at once.";
    return Refusal.tooLarge("The JSON is larger than " + length / MIB + " MiB" + advice);
  }
}
