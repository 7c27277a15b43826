package org.roleseal.client.writing;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.NewHeaders;
import org.roleseal.api.wire.files.Replacement;
import org.roleseal.client.reading.OpenedVersion;
import org.roleseal.client.reading.StoredPayload;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.Contents;
import org.roleseal.crypto.stanza.RoleStanza;

/**
 * What a version's next header needs of its last, which is little enough to keep for every version
 * of a file. It owns the key.
 *
 * @param written the date in that header
 */
record OldVersion(
    FileInfo file,
    FileKey key,
    Bytes capsuleId,
    Policy policy,
    @Nullable Instant expires,
    Instant written,
    Binding binding)
    implements AutoCloseable {
  /** Takes the key over. */
  static OldVersion of(OpenedVersion opened) {
    RoleStanza stanza = opened.stanza();
    Contents contents = stanza.contents();
    return new OldVersion(
        opened.file(),
        opened.key(),
        stanza.capsuleId(),
        stanza.capsule().policy(),
        contents.expires(),
        contents.written(),
        requireNonNull(contents.binding()));
  }

  Bytes digest() {
    return binding.payloadDigest();
  }

  String identity() {
    return StoredPayload.identityOf(file, digest());
  }

  /** The upload is null if the payload stays. */
  NewHeaders.NewHeader replacedBy(Header next, @Nullable String uploadId) {
    return new NewHeaders.NewHeader(
        file.id(), file.version(), new Replacement(capsuleId, next.encode(), uploadId));
  }

  @Override
  public void close() {
    key.close();
  }
}
