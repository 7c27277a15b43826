package org.roleseal.client;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.files.Recalled;
import org.roleseal.api.files.Unrecalled;
import org.roleseal.api.files.Usage;
import org.roleseal.api.wire.files.RecallRequest;
import org.roleseal.client.io.Failures;
import org.roleseal.client.lookup.GatewayChecks;
import org.roleseal.client.lookup.Lookup;
import org.roleseal.client.session.Session;
import org.roleseal.client.spaces.SpaceFiles;
import org.roleseal.client.spaces.SpacePath;
import org.roleseal.client.writing.Rewriter;
import org.roleseal.client.writing.UpgradeRun;
import org.roleseal.crypto.envelope.Armor;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.stanza.RoleStanza;

/**
 * What owners do with their files. Each change reaches every version of a file, or none. An
 * administrator may recall anyone's, and lift such a recall.
 */
public final class OwnFiles {
  private final Session session;
  private final Lookup lookup;

  OwnFiles(Session session) {
    this.session = session;
    lookup = new Lookup(session);
  }

  /** Finds a file to remove or recall. Among several of one name it takes the caller's. */
  public FileInfo find(String nameOrId) throws IOException {
    if (SpacePath.isOne(nameOrId)) {
      return Failures.typed(() -> new SpaceFiles(session).find(nameOrId));
    }
    FileInfo listed = lookup.find(nameOrId);
    try {
      return Failures.typed(() -> new SpaceFiles(session).latest(listed));
    } catch (RolesealException.Damaged | RolesealException.NotAllowed e) {
      // A file in a space can be removed or recalled by its id, even if its name cannot be read.
      return listed;
    }
  }

  /**
   * A file to share or rename. It takes no id: the gateway picks those, and could give one to two
   * files so as to have the wrong key shared.
   */
  public FileInfo named(String text) throws IOException {
    if (SpacePath.isOne(text)) {
      return find(text);
    }
    String name = Failures.typed(() -> Names.checkFileName(text));
    List<FileInfo> found = session.gateway().filesNamed(name).files();
    if (found.isEmpty() && Ids.isId(name)) {
      throw new RolesealException.Invalid(
          "A file is shared or renamed by its name, as an id is only the gateway's word: give"
              + " that.");
    }
    List<FileInfo> own = found.stream().filter(lookup::isOwn).toList();
    return GatewayChecks.FILES.check(
        Lookup.only(name, own.isEmpty() ? found : own, file -> file.name().equals(name)));
  }

  /**
   * Replaces the policy, and recalls every header that the file had, so that saved copies stop
   * opening. It undoes the caller's own recall. A file that has expired needs a new expiry, or
   * none. The caller must own the file and be able to open it.
   */
  public FileInfo share(FileInfo file, Sharing sharing) throws IOException {
    return share(file, sharing, Progress.NONE);
  }

  /** The same, with the progress of encrypting every version anew, if that is asked for. */
  public FileInfo share(FileInfo file, Sharing sharing, Progress progress) throws IOException {
    if (file.space() != null) {
      throw new RolesealException.Invalid(
          Names.quote(file.name())
              + " is in a space, which decides who reads it: use 'spaces allow'.");
    }
    checkOwn(file, "share");
    return Failures.typed(() -> new Rewriter(session, file).share(sharing.terms(), progress));
  }

  /**
   * Saved copies go on opening, and an expiry or a recall stays. The caller must own the file and
   * be able to open it.
   */
  public FileInfo rename(FileInfo file, String newName) throws IOException {
    if (file.space() != null) {
      return find(new Entries(session).move(file.name(), newName).name());
    }
    checkOwn(file, "rename");
    return Failures.typed(() -> new Rewriter(session, file).rename(Names.checkFileName(newName)));
  }

  /**
   * Brings every version of the caller's files to format 2, and sends no content. Policies,
   * expiries and recalls stay as they are, and saved copies go on opening. If it is cut off, the
   * same call does the rest.
   *
   * @param progress hears the size of each version that is done
   */
  public UpgradeReport upgrade(Progress progress) throws IOException {
    return Failures.typed(() -> new UpgradeRun(session, false, progress).run());
  }

  /**
   * As {@link #upgrade}, but also seals each version anew, since a copy of its old header gives its
   * file key to a quantum computer.
   */
  public UpgradeReport upgradeAndRekey(Progress progress) throws IOException {
    return Failures.typed(() -> new UpgradeRun(session, true, progress).run());
  }

  /**
   * Takes every version and every copy from its readers. An owner who does so keeps the stored
   * file, and may share it again. An administrator's recall of another's file binds its owner too,
   * until {@link #unrecall(FileInfo)}.
   */
  public Recalled recall(FileInfo file) throws IOException {
    return session.gateway().recallFile(idAtHome(file, "recall"));
  }

  /**
   * Recalls a detached file, binary or armored, or a stored one by a sealed copy. Only the header
   * is read, and the stream is left open.
   */
  public Recalled recall(InputStream sealed) throws IOException {
    Recalled all = new Recalled(null, 0);
    for (RecallRequest stanza : stanzasOf(sealed)) {
      Recalled one = session.gateway().recallStanza(stanza);
      all = new Recalled(one.fileId(), all.headers() + one.headers());
    }
    return all;
  }

  /**
   * Lifts an administrator's recall, which only an administrator may. What the owner recalled, or
   * replaced by sharing again, stays so.
   */
  public Unrecalled unrecall(FileInfo file) throws IOException {
    return session.gateway().unrecallFile(idAtHome(file, "unrecall"));
  }

  /** The same for what {@link #recall(InputStream)} takes. */
  public Unrecalled unrecall(InputStream sealed) throws IOException {
    Unrecalled all = new Unrecalled(null, 0, false);
    for (RecallRequest stanza : stanzasOf(sealed)) {
      Unrecalled one = session.gateway().unrecallStanza(stanza);
      all =
          new Unrecalled(
              one.fileId(),
              all.headers() + one.headers(),
              all.recalledByOwner() || one.recalledByOwner());
    }
    return all;
  }

  private String idAtHome(FileInfo file, String verb) throws IOException {
    if (!file.originId().equals(session.account().organisationId())) {
      throw notOwn(file, verb);
    }
    return file.id();
  }

  /** Stock age writes a stanza for each recipient, and any one of them opens the file. */
  static List<RecallRequest> stanzasOf(InputStream sealed) throws IOException {
    List<RoleStanza> stanzas =
        Failures.typed(() -> RoleStanza.allIn(Header.read(Armor.decodeIfArmored(sealed))));
    if (stanzas.isEmpty()) {
      throw new RolesealException.Invalid(
          "This age file is not sealed to roles, so no server can recall it.");
    }
    return stanzas.stream().map(stanza -> new RecallRequest(stanza.body())).toList();
  }

  /** What counts against the caller's quota. */
  public Usage usage() throws IOException {
    return session.gateway().usage();
  }

  /** Gives up the caller's unfinished uploads, on every device, those that are running too. */
  public void abortUploads() throws IOException {
    session.gateway().abortUploads();
  }

  private void checkOwn(FileInfo file, String verb) throws RolesealException {
    if (!lookup.isOwn(file)) {
      throw notOwn(file, verb);
    }
  }

  private static RolesealException notOwn(FileInfo file, String verb) {
    return new RolesealException.NotAllowed(
        "%s belongs to %s at %s: ask them to %s it."
            .formatted(
                Names.quote(file.name()),
                Names.quote(file.owner()),
                Names.quote(file.origin()),
                verb));
  }
}
