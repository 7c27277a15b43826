package org.roleseal.web;

import jakarta.ws.rs.QueryParam;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditFilter;
import org.roleseal.api.wire.audit.KindWords;

/** The query parameters of either side's audit listing. */
public class AuditParameters {
  @QueryParam("user")
  private @Nullable String user;

  @QueryParam("actor")
  private @Nullable String actor;

  @QueryParam("kind")
  private List<String> kinds = List.of();

  @QueryParam("file")
  private @Nullable String file;

  @QueryParam("role")
  private @Nullable String role;

  @QueryParam("since")
  private @Nullable String since;

  @QueryParam("until")
  private @Nullable String until;

  @QueryParam("newestFirst")
  private @Nullable String newestFirst;

  public boolean newestFirst() {
    return Parameters.flag(newestFirst, "newestFirst");
  }

  public AuditFilter filter() {
    return new AuditFilter(
            user, file, role, Parameters.time(since, "since"), Parameters.time(until, "until"))
        .by(actor)
        .ofKinds(KindWords.parse(kinds));
  }
}
