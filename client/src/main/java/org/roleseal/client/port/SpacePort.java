package org.roleseal.client.port;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.Usage;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.files.FilePage;
import org.roleseal.api.wire.files.NewHeaders;
import org.roleseal.api.wire.files.WriteResults;
import org.roleseal.api.wire.spaces.ChangeFeed;
import org.roleseal.api.wire.spaces.EntryChanges;
import org.roleseal.api.wire.spaces.EntryLookup;
import org.roleseal.api.wire.spaces.FoundEntries;
import org.roleseal.api.wire.spaces.ListedEntry;
import org.roleseal.api.wire.spaces.SealedSpaceKeys;
import org.roleseal.api.wire.spaces.VisibleSpaces;
import org.roleseal.api.wire.status.DueVersion;
import org.roleseal.api.wire.status.UpgradeCounts;

/**
 * What a device asks of its gateway about spaces. A call that names an origin also reads a
 * partner's space. Every answer is only the gateway's claim.
 */
public interface SpacePort {
  /** The spaces that the caller may see. The gateway brings its partners' views up to date. */
  VisibleSpaces visible() throws IOException;

  SealedSpaceKeys keys(String originId, String spaceId) throws IOException;

  FoundEntries lookup(String originId, String spaceId, EntryLookup wanted) throws IOException;

  /** One page of what lies directly in a folder, and out of the bin. */
  Page<ListedEntry> children(
      String originId, String spaceId, String folderId, @Nullable String after) throws IOException;

  ChangeFeed feed(String originId, String spaceId, @Nullable String feed, long after)
      throws IOException;

  Page<ListedEntry> bin(String spaceId, @Nullable String after) throws IOException;

  Usage usage(String spaceId) throws IOException;

  /** Makes all the changes or none. */
  FoundEntries change(String spaceId, EntryChanges changes) throws IOException;

  /** For a manager, one page of the versions that an upgrade would improve, the bin's too. */
  Page<DueVersion> dueVersions(
      String spaceId, long exposedGeneration, boolean rekey, @Nullable String after)
      throws IOException;

  UpgradeCounts upgradeCounts(String spaceId, long exposedGeneration) throws IOException;

  void purge(String spaceId, String entryId) throws IOException;

  /** One page of the versions whose header is not sealed to exactly today's policy. */
  FilePage pending(String spaceId, @Nullable String after) throws IOException;

  /** Gives versions new headers at once. Each is taken or refused by itself. */
  WriteResults rewrite(String spaceId, NewHeaders headers) throws IOException;
}
