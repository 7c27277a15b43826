package org.roleseal.crypto.space;

import java.util.stream.Stream;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.naming.Ids;

/**
 * What a gateway knows of one revision of an entry.
 *
 * @param parentId the space's own id for an entry at its top
 * @param removed whether it is in the bin, with all that is below it
 * @param revision 1 for a new entry, and one more with each change
 * @param version a file's latest version; 0 for a folder
 */
public record Position(
    String spaceId,
    String id,
    String parentId,
    boolean folder,
    boolean removed,
    long revision,
    long version) {

  /** The revision of an erased entry, and a file's version in it. No other is as high. */
  public static final long ERASED = Integer.MAX_VALUE;

  /** An entry's last revision, which tells nothing of where it was. */
  public static Position erased(String spaceId, String id, boolean folder) {
    return new Position(spaceId, id, spaceId, folder, true, ERASED, folder ? 0 : ERASED);
  }

  public static Position newFolder(String spaceId, String parentId) {
    return new Position(spaceId, Ids.random(), parentId, true, false, 1, 0);
  }

  public static Position newFile(String spaceId, String parentId) {
    return new Position(spaceId, Ids.random(), parentId, false, false, 1, 1);
  }

  /** The next revision, in this folder and out of the bin. */
  public Position under(String newParentId) {
    return new Position(spaceId, id, newParentId, folder, false, revision + 1, version);
  }

  /** The next revision, in the bin. */
  public Position inBin() {
    return new Position(spaceId, id, parentId, folder, true, revision + 1, version);
  }

  /** The next revision, with the file's next version. */
  public Position withNextVersion() {
    return new Position(spaceId, id, parentId, folder, removed, revision + 1, version + 1);
  }

  Bytes encode() {
    Encoder out = new Encoder();
    Stream.of(spaceId, id, parentId).forEach(one -> Ids.write(out, one));
    return out.flag(folder).flag(removed).number(revision).number(version).finish();
  }

  static Position read(Decoder in) {
    var read =
        new Position(
            Ids.read(in),
            Ids.read(in),
            Ids.read(in),
            in.flag(),
            in.flag(),
            in.number(),
            in.number());
    if (read.revision < 1
        || read.folder != (read.version == 0)
        || read.id.equals(read.spaceId)
        || read.id.equals(read.parentId)) {
      throw in.damaged("no file or folder can have its place");
    }
    return read;
  }
}
