package org.roleseal.ejb.gateway.files;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.files.RestrictedName;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.database.Paging;
import org.roleseal.persistence.gateway.RestrictedNames;

/** Tells owners which of their names a folder's upload must not give back to its readers. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class RestrictedNamesBean {
  @Inject private Owners owners;
  @Inject private RestrictedNames names;

  public Page<RestrictedName> list(@Nullable String prefix, @Nullable String after) {
    String ownerId = owners.activeViewer().caller().id();
    String start = prefix == null ? "" : Names.nfc(prefix);
    List<String> found = names.of(ownerId).stream().filter(name -> name.startsWith(start)).toList();
    return Paging.pageOfAll(found, after, name -> name, RestrictedName::new);
  }
}
