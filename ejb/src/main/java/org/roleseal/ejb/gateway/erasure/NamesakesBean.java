package org.roleseal.ejb.gateway.erasure;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.roleseal.api.wire.erasure.Namesake;
import org.roleseal.api.wire.spaces.FoundEntries;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.space.Entry;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.database.Paging;
import org.roleseal.ejb.gateway.spaces.SpaceReading;
import org.roleseal.ejb.gateway.spaces.SpaceRights;
import org.roleseal.persistence.gateway.EntryEntity;
import org.roleseal.persistence.gateway.EntryRecords;

/** Finds what had a name in a space, since an erasure also takes what was removed or purged. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class NamesakesBean {
  @Inject private Callers callers;
  @Inject private SpaceRights rights;
  @Inject private EntryRecords records;
  @Inject private SpaceReading reading;

  /** Only an entry that is present has its tag in a column, so the others are read through. */
  public FoundEntries find(String spaceId, Namesake wanted) {
    String space = rights.toList(callers.current(), Ids.parse(spaceId, "a space")).id();
    String parentId = Ids.parse(wanted.parentId(), "a folder");
    List<EntryEntity> found = new ArrayList<>(records.withTags(space, List.of(wanted.tag())));
    for (EntryEntity.State state : EnumSet.complementOf(EnumSet.of(EntryEntity.State.PRESENT))) {
      for (List<EntryEntity> page = records.children(parentId, state, "", Paging.PAGE_SIZE);
          !page.isEmpty();
          page = records.children(parentId, state, page.getLast().id(), Paging.PAGE_SIZE)) {
        page.stream()
            .filter(
                entry ->
                    entry.spaceId().equals(space)
                        && Entry.parse(entry.signed()).tag().equals(wanted.tag()))
            .forEach(found::add);
        Traces.checkCount(found.size());
      }
    }
    return new FoundEntries(reading.describe(found));
  }
}
