package org.roleseal.ejb.gateway.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.persistence.gateway.StrandedRecords;

/** Tells the authority, which knows no file, how many a change of the hierarchy strands. */
@ApplicationScoped
public class Strandings {
  @Inject private Gateway gateway;
  @Inject private StrandedRecords records;

  public long count(List<String> stranded, List<String> unread) {
    return records.count(gateway.epoch().organisation(), roles(stranded), roles(unread));
  }

  private static List<RoleId> roles(List<String> ids) {
    return ids.stream().map(RoleId::parse).toList();
  }
}
