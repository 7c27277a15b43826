package org.roleseal.client;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.files.Recalled;
import org.roleseal.api.files.Usage;
import org.roleseal.api.wire.files.RecallRequest;
import org.roleseal.crypto.envelope.Armor;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.stanza.RoleStanza;

/**
 * What owners do with their files. Each change reaches every version of a file, or none. An
 * administrator may recall anyone's.
 */
public final class OwnFiles {
  private final Session session;

  OwnFiles(Session session) {
    this.session = session;
  }

  /** A file to remove or recall. Among several of one name it takes the caller's. */
  public FileInfo find(String nameOrId) throws IOException {
    try {
      return new Lookup(session).find(nameOrId);
    } catch (RolesealException.Invalid several) {
      return named(nameOrId);
    }
  }

  /**
   * A file to share or rename. It takes no id: the gateway picks those, and could give one to two
   * files so as to have the wrong key shared.
   */
  public FileInfo named(String text) throws IOException {
    String name = Failures.typed(() -> Names.checkFileName(text));
    List<FileInfo> found = new Lookup(session).listing("name", name).files();
    if (found.isEmpty() && Ids.isId(name)) {
      throw new RolesealException.Invalid(
          "A file is shared or renamed by its name, as an id is only the gateway's word: give"
              + " that.");
    }
    List<FileInfo> own = found.stream().filter(this::isOwn).toList();
    return Listed.check(
        Lookup.only(name, own.isEmpty() ? found : own, file -> file.name().equals(name)));
  }

  /**
   * Replaces the policy, and recalls every header that the file had, so that saved copies stop
   * opening. The caller must own the file and be able to open it.
   */
  public FileInfo share(FileInfo file, Sharing sharing) throws IOException {
    return share(file, sharing, Progress.NONE);
  }

  /** The same, with the progress of encrypting every version anew, if that is asked for. */
  public FileInfo share(FileInfo file, Sharing sharing, Progress progress) throws IOException {
    checkOwn(file, "share");
    return Failures.typed(() -> new Rewriter(session, file).share(sharing, progress));
  }

  /** Saved copies go on opening. The caller must own the file and be able to open it. */
  public FileInfo rename(FileInfo file, String newName) throws IOException {
    checkOwn(file, "rename");
    return Failures.typed(() -> new Rewriter(session, file).rename(Names.checkFileName(newName)));
  }

  /** Stops every version and every copy from opening, for good and for its owner too. */
  public Recalled recall(FileInfo file) throws IOException {
    if (!file.originId().equals(session.account().organisationId())) {
      throw notOwn(file, "recall");
    }
    String id = Failures.typed(() -> Ids.parse(file.id(), "a file"));
    Recalled recalled =
        session.gateway().call(Request.post(Listed.path(file) + "/recall"), Recalled.class);
    new Sightings(session)
        .of(file)
        .change(seen -> seen.replaced(id, file.version(), Sighting.FOR_GOOD));
    return recalled;
  }

  /**
   * Recalls a detached file, binary or armored, or a stored one by a sealed copy. Only the header
   * is read, and the stream is left open.
   */
  public Recalled recall(InputStream sealed) throws IOException {
    List<RoleStanza> stanzas =
        Failures.typed(() -> RoleStanza.allIn(Header.read(Armor.decodeIfArmored(sealed))));
    if (stanzas.isEmpty()) {
      throw new RolesealException.Invalid(
          "This age file is not sealed to roles, so no server can recall it.");
    }
    // Stock age writes a stanza for each recipient, and any one of them opens the file.
    Recalled all = new Recalled(null, 0);
    for (RoleStanza stanza : stanzas) {
      Request request = Request.post("/gateway/recalls", new RecallRequest(stanza.body()));
      Recalled one = session.gateway().call(request, Recalled.class);
      all = new Recalled(one.fileId(), all.headers() + one.headers());
    }
    return all;
  }

  /** What counts against the caller's quota. */
  public Usage usage() throws IOException {
    return session.gateway().call(Request.get("/gateway/usage"), Usage.class);
  }

  /** Gives up the caller's unfinished uploads, on every device, those that are running too. */
  public void abortUploads() throws IOException {
    session.gateway().run(Request.delete("/gateway/uploads"));
  }

  private boolean isOwn(FileInfo file) {
    return file.originId().equals(session.account().organisationId())
        && file.ownerId().equals(session.account().userId());
  }

  private void checkOwn(FileInfo file, String verb) throws RolesealException {
    if (!isOwn(file)) {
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
