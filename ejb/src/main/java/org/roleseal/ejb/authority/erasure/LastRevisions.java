package org.roleseal.ejb.authority.erasure;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.roleseal.api.wire.audit.RecordNames;
import org.roleseal.api.wire.erasure.ErasedEntry;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.space.Attributes;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.NameKey;
import org.roleseal.crypto.space.Position;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.persistence.authority.SpaceEntity;
import org.roleseal.persistence.authority.SpaceRecords;

/**
 * Signs the revisions that take the place of erased entries. They are made with the space's own
 * keys, so a device takes one as it takes any removal.
 */
@ApplicationScoped
public class LastRevisions {
  private static final Attributes NO_NAME =
      new Attributes(RecordNames.ERASED, Instant.EPOCH, false);

  @Inject private Keyring keyring;
  @Inject private SpaceRecords spaces;

  /** An authority that was put back may have lost a space, whose entries are then left out. */
  List<Bytes> of(List<ErasedEntry> entries) {
    List<Bytes> signed = new ArrayList<>();
    entries.stream()
        .collect(Collectors.groupingBy(ErasedEntry::spaceId))
        .forEach((id, its) -> spaces.find(id).ifPresent(space -> signed.addAll(sign(space, its))));
    return signed;
  }

  private List<Bytes> sign(SpaceEntity space, List<ErasedEntry> entries) {
    try (Secret names = keyring.encodedNameKey(space);
        Secret editor = keyring.encodedEditorKey(space)) {
      var nameKey = new NameKey(names);
      SigningKey editorKey = SigningKey.decode(editor);
      return entries.stream()
          .map(
              one ->
                  Entry.sign(
                          editorKey,
                          nameKey,
                          Position.erased(space.id(), one.id(), one.folder()),
                          NO_NAME)
                      .encode())
          .toList();
    }
  }
}
