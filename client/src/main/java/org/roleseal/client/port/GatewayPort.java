package org.roleseal.client.port;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.BinnedFile;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.files.FolderRemoval;
import org.roleseal.api.files.Recalled;
import org.roleseal.api.files.Unrecalled;
import org.roleseal.api.files.Usage;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.files.BegunUploads;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.Fetch;
import org.roleseal.api.wire.files.Fetched;
import org.roleseal.api.wire.files.FileHandOver;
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
import org.roleseal.crypto.Bytes;

/**
 * What a device asks of its organisation's gateway. The gateway is not trusted, so every answer is
 * only its claim until the caller has checked it. A list holds the items of all pages.
 */
public interface GatewayPort extends ServerPort {
  long TO_THE_END = Long.MAX_VALUE;

  /** The time by the gateway's clock; empty if it does not answer soon. */
  Optional<Instant> time() throws IOException;

  /** The signed boards of this organisation and of the partners that the roles name. */
  SignedJointKey jointKey(JointKeyRequest request) throws IOException;

  /** Those of one organisation's post-quantum public keys that the gateway has. */
  KemKeys kemKeys(KemKeysRequest request) throws IOException;

  /** The caller's roles. It is asked only once and briefly, as the device can do without. */
  HeldRoles heldRoles() throws IOException;

  /** The gateway's half of Dec, with one result for each stanza. */
  OpenResponse open(OpenRequest request) throws IOException;

  /** The latest versions under a prefix or, for null, all of them. Partners are asked too. */
  FileListing filesUnder(@Nullable String prefix) throws IOException;

  /** As {@link #filesUnder}, but no partner is asked, or learns the prefix. */
  List<FileInfo> filesAtHome(String prefix) throws IOException;

  /** All that lies directly in a folder of own files or, for null, at their top, as one page. */
  FolderPage folder(@Nullable String path) throws IOException;

  FileListing filesNamed(String name) throws IOException;

  FileListing filesWithId(String fileId) throws IOException;

  List<FileInfo> versionsNamed(String name) throws IOException;

  List<FileInfo> versionsWithId(String fileId) throws IOException;

  FileListing versionsReadableBy(String role) throws IOException;

  /** The caller's names, past or present, of files that were recalled or shared again. */
  List<RestrictedName> restrictedNames(String prefix) throws IOException;

  Marks marks(MarksRequest request) throws IOException;

  Bytes header(FileInfo version) throws IOException;

  /**
   * The sealed payload from the start up to, but without, the end, which may be {@link
   * #TO_THE_END}. The caller closes the stream.
   */
  InputStream payload(FileInfo version, long start, long end) throws IOException;

  /**
   * The joined leaves of the payload's pieces from this one on: at least one, and as many as the
   * gateway has at hand.
   */
  Bytes leaves(FileInfo version, int from) throws IOException;

  /** Headers and small payloads of one organisation's files. It may answer only the first. */
  Fetched fetch(String originId, Fetch request) throws IOException;

  /** A version that was stored already is answered with its file. */
  WriteResults storeWhole(WholeUploads request) throws IOException;

  BegunUploads beginFilled(FilledUploads request) throws IOException;

  Upload beginUpload(UploadRequest request) throws IOException;

  Upload upload(String uploadId) throws IOException;

  /** The caller uses the buffer again once this returns. */
  void sendPart(String uploadId, int number, ByteBuffer part) throws IOException;

  /** A commit that was made already is answered with the same file. */
  FileInfo commit(String uploadId, Commit commit) throws IOException;

  void abortUpload(String uploadId) throws IOException;

  void abortUploads() throws IOException;

  Usage usage() throws IOException;

  /** Hands in new headers of one file, which take effect with {@link #commitRewrite}. */
  void stageHeaders(String fileId, String rewriteId, NewHeaders headers) throws IOException;

  FileInfo commitRewrite(String fileId, String rewriteId, Rewrite rewrite) throws IOException;

  GatewayStatus status(long exposedGeneration) throws IOException;

  UpgradeCounts upgradeCounts(long exposedGeneration) throws IOException;

  /** One page of the caller's versions that an upgrade would improve, in the bin or outside it. */
  Page<DueVersion> dueVersions(
      long exposedGeneration, boolean rekey, boolean inBin, @Nullable String after)
      throws IOException;

  void upgrade(String fileId, long version, VersionUpgrade upgrade) throws IOException;

  Recalled recallFile(String fileId) throws IOException;

  Recalled recallStanza(RecallRequest request) throws IOException;

  Unrecalled unrecallFile(String fileId) throws IOException;

  Unrecalled unrecallStanza(RecallRequest request) throws IOException;

  /** Deletes a file's versions before this one for good, but never its latest. */
  Pruned prune(String fileId, long before) throws IOException;

  SpacePort spaces();

  ErasurePort erasures();

  FileHistoryPort history();

  /** Moves a file to the bin. */
  void remove(String fileId) throws IOException;

  /** The same, as one of a folder's files. */
  void removeWith(String fileId, FolderRemoval removal) throws IOException;

  List<BinnedFile> bin() throws IOException;

  FileInfo restore(String fileId, SignedRestoration restoration) throws IOException;

  void purge(String fileId) throws IOException;

  /** How many files one owner has or, for null, each owner. */
  List<OwnedFiles> ownedFiles(@Nullable String ownerId) throws IOException;

  FilesHandedOver handOverFiles(FileHandOver handOver) throws IOException;
}
