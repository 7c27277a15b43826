package org.roleseal.client.http;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.files.BinnedFile;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.files.FolderRemoval;
import org.roleseal.api.files.Recalled;
import org.roleseal.api.files.Unrecalled;
import org.roleseal.api.files.Usage;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.files.BegunUploads;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.Fetch;
import org.roleseal.api.wire.files.Fetched;
import org.roleseal.api.wire.files.FileHandOver;
import org.roleseal.api.wire.files.FilePage;
import org.roleseal.api.wire.files.FilesHandedOver;
import org.roleseal.api.wire.files.FilledUploads;
import org.roleseal.api.wire.files.FolderPage;
import org.roleseal.api.wire.files.HeldRoles;
import org.roleseal.api.wire.files.JointKeyRequest;
import org.roleseal.api.wire.files.KemKeys;
import org.roleseal.api.wire.files.KemKeysRequest;
import org.roleseal.api.wire.files.Marks;
import org.roleseal.api.wire.files.MarksRequest;
import org.roleseal.api.wire.files.NewHeaders;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.api.wire.files.OwnedFiles;
import org.roleseal.api.wire.files.RecallRequest;
import org.roleseal.api.wire.files.RestrictedName;
import org.roleseal.api.wire.files.Rewrite;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.api.wire.files.SignedRestoration;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.api.wire.files.UploadRequest;
import org.roleseal.api.wire.files.WholeUploads;
import org.roleseal.api.wire.files.WriteResults;
import org.roleseal.api.wire.spaces.Pruned;
import org.roleseal.api.wire.status.DueVersion;
import org.roleseal.api.wire.status.GatewayStatus;
import org.roleseal.api.wire.status.UpgradeCounts;
import org.roleseal.api.wire.status.VersionUpgrade;
import org.roleseal.client.FileListing;
import org.roleseal.client.port.ErasurePort;
import org.roleseal.client.port.FileHistoryPort;
import org.roleseal.client.port.GatewayPort;
import org.roleseal.client.port.SpacePort;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.Leaves;
import org.roleseal.crypto.envelope.PayloadDigest;

/** The gateway's routes, with how long each may take and whether it may be sent twice. */
public final class HttpGateway extends HttpServerPort implements GatewayPort {
  private static final String FILES = "/gateway/files";
  private static final String VERSIONS = "/gateway/files/versions";
  private static final String UPLOADS = "/gateway/uploads";
  static final String UPGRADES = "/gateway/upgrades";
  private static final String BIN = "/gateway/bin";

  private static final Duration TIMEOUT_PER_STANZA = Duration.ofSeconds(1);
  private static final Duration HELD_ROLES_TIMEOUT = Duration.ofSeconds(5);
  private static final Duration ABORT_TIMEOUT = Duration.ofSeconds(10);
  private static final Duration COMMIT_TIMEOUT = Duration.ofMinutes(10);
  private static final Duration HAND_OVER_TIMEOUT = Duration.ofMinutes(30);

  public HttpGateway(Server server) {
    super(server, Side.GATEWAY);
  }

  @Override
  public Optional<Instant> time() throws IOException {
    return server.time();
  }

  @Override
  public SignedJointKey jointKey(JointKeyRequest request) throws IOException {
    return server.call(
        Request.post("/gateway/joint-keys", request).safeToRepeat(), SignedJointKey.class);
  }

  @Override
  public KemKeys kemKeys(KemKeysRequest request) throws IOException {
    return server.call(Request.post("/gateway/kem-keys", request).safeToRepeat(), KemKeys.class);
  }

  @Override
  public HeldRoles heldRoles() throws IOException {
    return server.call(
        new Request("GET", "/gateway/held-roles", null, false, HELD_ROLES_TIMEOUT),
        HeldRoles.class);
  }

  @Override
  public OpenResponse open(OpenRequest request) throws IOException {
    Request post = Request.post("/gateway/opens", request).safeToRepeat();
    Duration more = TIMEOUT_PER_STANZA.multipliedBy(request.stanzas().size() - 1L);
    return server.call(post.withTimeout(post.timeout().plus(more)), OpenResponse.class);
  }

  @Override
  public FileListing filesUnder(@Nullable String prefix) throws IOException {
    return listing(Request.get(FILES).with("prefix", prefix));
  }

  @Override
  public List<FileInfo> filesAtHome(String prefix) throws IOException {
    return files(Request.get(FILES).with("prefix", prefix).with("partners", "false"));
  }

  @Override
  public FolderPage folder(@Nullable String path) throws IOException {
    List<FolderPage> pages =
        BoundedListing.of(
            Request.get(FILES + "/folder").with("path", path),
            server,
            json -> {
              FolderPage page = Json.read(json, FolderPage.class);
              return new Page<>(List.of(page), page.next());
            });
    return new FolderPage(
        pages.stream().flatMap(page -> page.folders().stream()).toList(),
        HttpSpaces.unnamed(pages.stream().flatMap(page -> page.items().stream()).toList()),
        null,
        pages.stream().flatMap(page -> page.unreachable().stream()).distinct().toList());
  }

  @Override
  public FileListing filesNamed(String name) throws IOException {
    return listing(Request.get(FILES).with("name", name));
  }

  @Override
  public FileListing filesWithId(String fileId) throws IOException {
    return listing(Request.get(FILES).with("id", fileId));
  }

  @Override
  public List<FileInfo> versionsNamed(String name) throws IOException {
    return files(Request.get(VERSIONS).with("name", name));
  }

  @Override
  public List<FileInfo> versionsWithId(String fileId) throws IOException {
    return files(Request.get(VERSIONS).with("id", fileId));
  }

  @Override
  public FileListing versionsReadableBy(String role) throws IOException {
    return listing(Request.get(VERSIONS).with("role", role));
  }

  @Override
  public List<RestrictedName> restrictedNames(String prefix) throws IOException {
    return server.list(
        Request.get("/gateway/restricted-names").with("prefix", prefix), RestrictedName.class);
  }

  @Override
  public Marks marks(MarksRequest request) throws IOException {
    return server.call(Request.post("/gateway/marks", request).safeToRepeat(), Marks.class);
  }

  @Override
  public Bytes header(FileInfo version) throws IOException {
    return server.bytes(stored(version, "header"), Header.MAX_LENGTH);
  }

  @Override
  public InputStream payload(FileInfo version, long start, long end) throws IOException {
    return new RemotePayload(server, stored(version, "payload"), start, end);
  }

  @Override
  public Bytes leaves(FileInfo version, int from) throws IOException {
    return server.bytes(
        stored(version, "leaves").with("from", Integer.toString(from)),
        Leaves.MOST_IN_AN_ANSWER * PayloadDigest.HASH_LENGTH);
  }

  @Override
  public Fetched fetch(String originId, Fetch request) throws IOException {
    Request post = Request.post(FILES + "/fetches", request).with("origin", originId);
    return server.call(post.safeToRepeat(), Fetched.class);
  }

  @Override
  public WriteResults storeWhole(WholeUploads request) throws IOException {
    Request post = Request.post(UPLOADS + "/whole", request);
    return server.call(post.safeToRepeat().withTimeout(COMMIT_TIMEOUT), WriteResults.class);
  }

  @Override
  public BegunUploads beginFilled(FilledUploads request) throws IOException {
    return server.call(Request.post(UPLOADS + "/filled", request), BegunUploads.class);
  }

  @Override
  public Upload beginUpload(UploadRequest request) throws IOException {
    return server.call(Request.post(UPLOADS, request), Upload.class);
  }

  @Override
  public Upload upload(String uploadId) throws IOException {
    return server.call(Request.get(uploadPath(uploadId)), Upload.class);
  }

  @Override
  public void sendPart(String uploadId, int number, ByteBuffer part) throws IOException {
    server.run(Request.putBytes(uploadPath(uploadId) + "/parts/" + number, part));
  }

  @Override
  public FileInfo commit(String uploadId, Commit commit) throws IOException {
    Request post = Request.post(uploadPath(uploadId) + "/commit", commit);
    return server.call(post.safeToRepeat().withTimeout(COMMIT_TIMEOUT), FileInfo.class);
  }

  @Override
  public void abortUpload(String uploadId) throws IOException {
    server.run(Request.delete(uploadPath(uploadId)).withTimeout(ABORT_TIMEOUT));
  }

  @Override
  public void abortUploads() throws IOException {
    server.run(Request.delete(UPLOADS));
  }

  @Override
  public Usage usage() throws IOException {
    return server.call(Request.get("/gateway/usage"), Usage.class);
  }

  @Override
  public void stageHeaders(String fileId, String rewriteId, NewHeaders headers) throws IOException {
    server.run(Request.put(rewritePath(fileId, rewriteId) + "/versions", headers));
  }

  @Override
  public FileInfo commitRewrite(String fileId, String rewriteId, Rewrite rewrite)
      throws IOException {
    return server.call(
        Request.post(rewritePath(fileId, rewriteId), rewrite).withTimeout(COMMIT_TIMEOUT),
        FileInfo.class);
  }

  @Override
  public GatewayStatus status(long exposedGeneration) throws IOException {
    return server.call(given(exposedGeneration, "/gateway/status"), GatewayStatus.class);
  }

  @Override
  public UpgradeCounts upgradeCounts(long exposedGeneration) throws IOException {
    return server.call(given(exposedGeneration, UPGRADES + "/counts"), UpgradeCounts.class);
  }

  @Override
  public Page<DueVersion> dueVersions(
      long exposedGeneration, boolean rekey, boolean inBin, @Nullable String after)
      throws IOException {
    Request get =
        given(exposedGeneration, UPGRADES)
            .with("rekey", Boolean.toString(rekey))
            .with("bin", Boolean.toString(inBin));
    return server.page(get, after, DueVersion.class);
  }

  @Override
  public void upgrade(String fileId, long version, VersionUpgrade upgrade) throws IOException {
    String path = UPGRADES + segment(fileId, "a file") + "/versions/" + version;
    server.run(Request.post(path, upgrade).withTimeout(COMMIT_TIMEOUT));
  }

  @Override
  public Recalled recallFile(String fileId) throws IOException {
    return server.call(Request.post(filePath(fileId) + "/recall"), Recalled.class);
  }

  @Override
  public Recalled recallStanza(RecallRequest request) throws IOException {
    return server.call(Request.post("/gateway/recalls", request), Recalled.class);
  }

  @Override
  public Unrecalled unrecallFile(String fileId) throws IOException {
    return server.call(Request.post(filePath(fileId) + "/unrecall"), Unrecalled.class);
  }

  @Override
  public Unrecalled unrecallStanza(RecallRequest request) throws IOException {
    return server.call(Request.post("/gateway/unrecalls", request), Unrecalled.class);
  }

  @Override
  public Pruned prune(String fileId, long before) throws IOException {
    Request delete =
        Request.delete(filePath(fileId) + "/versions").with("before", Long.toString(before));
    return server.call(delete.withTimeout(COMMIT_TIMEOUT), Pruned.class);
  }

  @Override
  public SpacePort spaces() {
    return new HttpSpaces(server);
  }

  @Override
  public ErasurePort erasures() {
    return new HttpErasures(server);
  }

  @Override
  public FileHistoryPort history() {
    return new HttpFileHistory(server);
  }

  @Override
  public void remove(String fileId) throws IOException {
    server.run(Request.delete(filePath(fileId)));
  }

  @Override
  public void removeWith(String fileId, FolderRemoval removal) throws IOException {
    server.run(
        Request.delete(filePath(fileId))
            .with("removal", Long.toString(removal.number()))
            .with("depth", Integer.toString(removal.depth())));
  }

  @Override
  public List<BinnedFile> bin() throws IOException {
    List<BinnedFile> removed = server.list(Request.get(BIN), BinnedFile.class);
    HttpSpaces.unnamed(removed.stream().map(BinnedFile::file).toList());
    return removed;
  }

  @Override
  public FileInfo restore(String fileId, SignedRestoration restoration) throws IOException {
    Request post = Request.post(BIN + segment(fileId, "a file") + "/restore");
    FileInfo file =
        server.call(post.with("statement", restoration.statement().hex()), FileInfo.class);
    return HttpSpaces.unnamed(List.of(file)).getFirst();
  }

  @Override
  public void purge(String fileId) throws IOException {
    server.run(Request.delete(BIN + segment(fileId, "a file")));
  }

  @Override
  public List<OwnedFiles> ownedFiles(@Nullable String ownerId) throws IOException {
    return server.list(
        Request.get("/gateway/hand-overs/owners").with("ownerId", ownerId), OwnedFiles.class);
  }

  @Override
  public FilesHandedOver handOverFiles(FileHandOver handOver) throws IOException {
    return server.call(
        Request.post("/gateway/hand-overs", handOver).withTimeout(HAND_OVER_TIMEOUT),
        FilesHandedOver.class);
  }

  private FileListing listing(Request request) throws IOException {
    Set<String> unreachable = new TreeSet<>();
    List<FileInfo> files =
        BoundedListing.of(
            request,
            server,
            json -> {
              FilePage page = Json.read(json, FilePage.class);
              unreachable.addAll(page.unreachable());
              return new Page<>(page.items(), page.next());
            });
    return new FileListing(HttpSpaces.unnamed(files), List.copyOf(unreachable));
  }

  private List<FileInfo> files(Request request) throws IOException {
    return HttpSpaces.unnamed(server.list(request, FileInfo.class));
  }

  private static Request stored(FileInfo version, String part) throws IOException {
    return Request.get(filePath(version.id()) + "/versions/" + version.version() + "/" + part)
        .with("origin", version.originId());
  }

  static Request given(long exposedGeneration, String path) {
    return Request.get(path).with("exposedGeneration", Long.toString(exposedGeneration));
  }

  private static String filePath(String fileId) throws IOException {
    return FILES + segment(fileId, "a file");
  }

  private static String rewritePath(String fileId, String rewriteId) throws IOException {
    return filePath(fileId) + "/rewrites" + segment(rewriteId, "a rewrite");
  }

  private static String uploadPath(String uploadId) throws IOException {
    return UPLOADS + segment(uploadId, "an upload");
  }
}
