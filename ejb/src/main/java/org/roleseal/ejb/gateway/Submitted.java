package org.roleseal.ejb.gateway;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.stanza.RoleStanza;

/** One stanza of a request: verified, or else with the flaw for which it is refused. */
public record Submitted(@Nullable RoleStanza intact, @Nullable DamagedException flaw) {
  public static Submitted verify(Bytes body) {
    try {
      return new Submitted(RoleStanza.verify(body), null);
    } catch (DamagedException e) {
      return new Submitted(null, e);
    }
  }

  public static List<RoleStanza> intactAmong(List<Submitted> all) {
    return all.stream().flatMap(one -> Stream.ofNullable(one.intact)).toList();
  }

  public RoleStanza stanza() {
    if (flaw != null) {
      throw flaw;
    }
    return Objects.requireNonNull(intact);
  }
}
