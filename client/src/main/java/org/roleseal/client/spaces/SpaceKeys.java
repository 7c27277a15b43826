package org.roleseal.client.spaces;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.protocol.SealedKey;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.spaces.NameKeyRequest;
import org.roleseal.api.wire.spaces.SealedSpaceKeys;
import org.roleseal.client.RolesealException;
import org.roleseal.client.entries.KnownSpace;
import org.roleseal.client.reading.Opener;
import org.roleseal.client.session.Device;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Space;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.space.NameKey;
import org.roleseal.crypto.stanza.Place;

/**
 * A space's two keys. Each is opened when a session first needs it, and stays only in its memory.
 */
final class SpaceKeys {
  private static final class All {
    final Map<String, SpaceKeys> spaces = new ConcurrentHashMap<>();
  }

  private final Session session;
  private @Nullable NameKey nameKey;
  private @Nullable SigningKey editorKey;

  private SpaceKeys(Session session) {
    this.session = session;
  }

  /** Keys are kept by what the board says of them, so that none outlives its place there. */
  static SpaceKeys of(Session session, KnownSpace known) {
    Space space = known.space();
    String key =
        known.originId() + space.id() + space.nameKeyHash().hex() + space.editorKey().value().hex();
    return session
        .memory()
        .one(All.class, All::new)
        .spaces
        .computeIfAbsent(key, _ -> new SpaceKeys(session));
  }

  synchronized NameKey nameKey(KnownSpace known) throws IOException {
    if (nameKey == null) {
      SealedSpaceKeys sealed = sealed(known);
      nameKey =
          sealed.right() == SpaceRight.LIST && known.atHome()
              ? issued(known)
              : opened(known, sealed.nameKey());
    }
    return nameKey;
  }

  synchronized SigningKey editorKey(KnownSpace known) throws IOException {
    if (editorKey == null) {
      Bytes file = sealed(known).editorKey();
      if (file == null) {
        throw known.notAnEditor();
      }
      SealedKey key = SealedKey.parse(file, known.origin(), new Place.KeyOf(known.id(), true));
      try (Opener.Opened opened = new Opener(session).open(key.header(), key.stanza())) {
        editorKey = key.editorKey(opened.key(), known.space());
      }
    }
    return editorKey;
  }

  private NameKey opened(KnownSpace known, Bytes file) throws IOException {
    SealedKey key = SealedKey.parse(file, known.origin(), new Place.KeyOf(known.id(), false));
    try (Opener.Opened opened = new Opener(session).open(key.header(), key.stanza())) {
      return key.nameKey(opened.key(), known.space());
    }
  }

  /** An administrator or an auditor holds no role that opens it, and asks the authority. */
  private NameKey issued(KnownSpace known) throws IOException {
    Device.Stored device = session.device().withKeys();
    Bytes wrapped =
        session.authority().nameKey(known.id(), new NameKeyRequest(device.id())).wrapped();
    return NameKey.open(device.kemKeyPair(), known.id(), wrapped)
        .filter(key -> key.hash().equals(known.space().nameKeyHash()))
        .orElseThrow(
            () ->
                new RolesealException.Damaged(
                    "The authority gave a key that is not this space's: tell an administrator."));
  }

  private SealedSpaceKeys sealed(KnownSpace known) throws IOException {
    return session.gateway().spaces().keys(known.originId(), known.id());
  }
}
