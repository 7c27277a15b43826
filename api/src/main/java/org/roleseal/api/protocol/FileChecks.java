package org.roleseal.api.protocol;

import java.util.Locale;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;

/** Checks that what a gateway says of a file or an upload is possible, and fits the question. */
public final class FileChecks<X extends Exception> {
  /** The largest believable size. It is far above what can be stored, and too small to overflow. */
  private static final long MAX_SIZE = 1L << 50;

  private static final int MAX_PART_LENGTH = 64 << 20;

  private final Refuser<X> refuser;

  public FileChecks(Refuser<X> refuser) {
    this.refuser = refuser;
  }

  public FileInfo check(FileInfo file) throws X {
    checkPlace(file.id(), file.version());
    if (file.size() < 0 || file.size() > MAX_SIZE) {
      throw impossible("a size");
    }
    return file;
  }

  /**
   * Checks that the answer to a change names the file that the writer signed, at that version or a
   * later one.
   */
  public FileInfo confirming(FileInfo answer, String fileId, String name, long version) throws X {
    if (!answer.id().equals(fileId) || !answer.name().equals(name) || answer.version() < version) {
      throw anotherFile(name);
    }
    return check(answer);
  }

  public X anotherFile(String wanted) {
    return damaged("answered with another file than " + Names.quote(wanted));
  }

  void checkUploadId(Upload upload) throws X {
    if (!Ids.isId(upload.id())) {
      throw damaged("gives an id that no upload can have");
    }
  }

  /** An upload must be for this name, and ask for parts that the writer can hold. */
  void checkUpload(Upload upload, String name) throws X {
    checkPlace(upload.fileId(), upload.version());
    if (!upload.name().equals(name)) {
      throw damaged("would store the file under another name than " + Names.quote(name));
    } else if (upload.partLength() < 1 || upload.partLength() > MAX_PART_LENGTH) {
      throw refuser.refusal(
          Fault.INTERNAL,
          "The gateway asks for parts of "
              + upload.partLength()
              + " bytes, which this program cannot send: update it.");
    }
  }

  /** Accepts an id only in lower case, since it is signed as text and so must have one spelling. */
  private void checkPlace(String fileId, long version) throws X {
    if (!Ids.isId(fileId) || !fileId.equals(fileId.toLowerCase(Locale.ROOT))) {
      throw impossible("an id");
    } else if (version < 1) {
      throw impossible("a version");
    }
  }

  private X impossible(String what) {
    return damaged("gives " + what + " that no file can have");
  }

  private X damaged(String deed) {
    return refuser.refusal(Fault.DAMAGED, "The gateway " + deed + ": tell an administrator.");
  }
}
