package org.roleseal.client.http;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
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
import org.roleseal.client.RolesealException;
import org.roleseal.client.port.SpacePort;

/** The gateway's routes for spaces. */
final class HttpSpaces implements SpacePort {
  private static final String SPACES = "/gateway/spaces";
  private static final Duration PURGE_TIMEOUT = Duration.ofMinutes(30);

  private final Server server;

  HttpSpaces(Server server) {
    this.server = server;
  }

  @Override
  public VisibleSpaces visible() throws IOException {
    return server.call(Request.get(SPACES), VisibleSpaces.class);
  }

  @Override
  public SealedSpaceKeys keys(String originId, String spaceId) throws IOException {
    return server.call(get(originId, spaceId, "/keys"), SealedSpaceKeys.class);
  }

  @Override
  public FoundEntries lookup(String originId, String spaceId, EntryLookup wanted)
      throws IOException {
    Request post = Request.post(path(spaceId) + "/lookups", wanted).with("origin", originId);
    return server.call(post.safeToRepeat(), FoundEntries.class);
  }

  @Override
  public Page<ListedEntry> children(
      String originId, String spaceId, String folderId, @Nullable String after) throws IOException {
    String route = "/entries" + HttpServerPort.segment(folderId, "a folder") + "/children";
    return server.page(get(originId, spaceId, route), after, ListedEntry.class);
  }

  @Override
  public ChangeFeed feed(String originId, String spaceId, @Nullable String feed, long after)
      throws IOException {
    return server.call(
        get(originId, spaceId, "/changes").with("feed", feed).with("after", Long.toString(after)),
        ChangeFeed.class);
  }

  @Override
  public Page<ListedEntry> bin(String spaceId, @Nullable String after) throws IOException {
    return server.page(Request.get(path(spaceId) + "/bin"), after, ListedEntry.class);
  }

  @Override
  public Usage usage(String spaceId) throws IOException {
    return server.call(Request.get(path(spaceId) + "/usage"), Usage.class);
  }

  @Override
  public FoundEntries change(String spaceId, EntryChanges changes) throws IOException {
    return server.call(
        Request.post(path(spaceId) + "/changes", changes).safeToRepeat(), FoundEntries.class);
  }

  @Override
  public Page<DueVersion> dueVersions(
      String spaceId, long exposedGeneration, boolean rekey, @Nullable String after)
      throws IOException {
    Request get =
        HttpGateway.given(exposedGeneration, HttpGateway.UPGRADES)
            .with("rekey", Boolean.toString(rekey))
            .with("space", spaceId);
    return server.page(get, after, DueVersion.class);
  }

  @Override
  public UpgradeCounts upgradeCounts(String spaceId, long exposedGeneration) throws IOException {
    Request get = HttpGateway.given(exposedGeneration, HttpGateway.UPGRADES + "/counts");
    return server.call(get.with("space", spaceId), UpgradeCounts.class);
  }

  @Override
  public void purge(String spaceId, String entryId) throws IOException {
    String route = path(spaceId) + "/bin" + HttpServerPort.segment(entryId, "an entry");
    server.run(Request.delete(route).withTimeout(PURGE_TIMEOUT));
  }

  @Override
  public FilePage pending(String spaceId, @Nullable String after) throws IOException {
    FilePage page =
        server.call(Request.get(path(spaceId) + "/pending").with("after", after), FilePage.class);
    unnamed(page.items());
    return page;
  }

  @Override
  public WriteResults rewrite(String spaceId, NewHeaders headers) throws IOException {
    return server.call(Request.post(path(spaceId) + "/rewrites", headers), WriteResults.class);
  }

  /**
   * Refuses a file in a space that comes with a name. Its header binds none, so a gateway could
   * otherwise pass it off as any other file.
   */
  static List<FileInfo> unnamed(List<FileInfo> listed) throws RolesealException {
    if (listed.stream().anyMatch(file -> file.space() != null && !file.name().equals(file.id()))) {
      throw new RolesealException.Damaged(
          "The gateway gave a name to a file in a space, which it cannot know: tell an"
              + " administrator.");
    }
    return listed;
  }

  private static Request get(String originId, String spaceId, String route) throws IOException {
    return Request.get(path(spaceId) + route).with("origin", originId);
  }

  private static String path(String spaceId) throws IOException {
    return SPACES + HttpServerPort.segment(spaceId, "a space");
  }
}
