package org.roleseal.web.traffic;

import java.util.regex.Pattern;

/**
 * The kinds of request, each with a lane of its own. Anyone can claim a kind by its path, so this
 * decides only where a request waits, and never what it may do.
 */
enum Kind {
  LIVENESS(2),
  MONITORING(4),
  REVOKING(8),
  /** The other zone's deliveries stay here. Its other calls leave once their signature is good. */
  SEAM(16),
  /** Apart from users' requests, or two partners whose users call each other could wait forever. */
  PARTNER(32),
  ANONYMOUS(16),
  ORDINARY(64);

  private static final String API = "/api/v1";
  private static final Pattern REVOCATION =
      anyOf(
          "DELETE /authority/members",
          "DELETE /authority/managers",
          "DELETE /authority/groups",
          "DELETE /authority/partners",
          "DELETE /authority/emergency-rules",
          "DELETE /authority/sign-ins/*",
          "POST /authority/sign-ins/endings",
          "POST /authority/users/revocations",
          "POST /authority/devices/revocations",
          "POST /authority/emergencies/*/ending",
          "POST /authority/reviews/removals",
          // A denial begins by asking for its space's id.
          "GET /authority/spaces",
          "POST /authority/spaces/*/denials",
          "POST /gateway/recalls",
          "POST /gateway/files/*/recall");
  private static final Pattern LONG_ANSWER =
      anyOf(
          "GET /gateway/files/*/versions/*/payload",
          "GET /gateway/files/*/versions/*/leaves",
          "POST /gateway/files/fetches",
          "GET /federation/files/*/versions/*/payload",
          "GET /federation/files/*/versions/*/leaves",
          "POST /federation/files/fetches",
          "GET /authority/exports/*",
          "POST /authority/imports/*");

  /** How many are worked on at once. */
  final int width;

  Kind(int width) {
    this.width = width;
  }

  boolean isUrgent() {
    return switch (this) {
      case LIVENESS, MONITORING, REVOKING, SEAM -> true;
      case PARTNER, ANONYMOUS, ORDINARY -> false;
    };
  }

  static Kind of(String method, String path, boolean hasToken) {
    String route = route(path);
    if (route.equals("/health")) {
      return LIVENESS;
    } else if (route.equals("/health/ready") || (hasToken && route.equals("/metrics"))) {
      return MONITORING;
    } else if (route.equals("/seam")) {
      return SEAM;
    } else if (route.startsWith("/federation/")) {
      return PARTNER;
    } else if (!hasToken || route.isEmpty() || route.startsWith("/sign-in")) {
      return ANONYMOUS;
    }
    return REVOCATION.matcher(method + " " + route).matches() ? REVOKING : ORDINARY;
  }

  static boolean hasLongAnswer(String method, String path) {
    return LONG_ANSWER.matcher(method + " " + route(path)).matches();
  }

  /** A star stands for one segment of the path. */
  private static Pattern anyOf(String... routes) {
    return Pattern.compile(String.join("|", routes).replace("*", "[^/]+"));
  }

  private static String route(String path) {
    return path.startsWith(API) ? path.substring(API.length()) : "";
  }
}
