package org.roleseal.inprocess.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.Bytes;
import org.roleseal.fixture.WholeFiles;

/**
 * A file whose write was acknowledged. Its content is its name.
 *
 * @param sealed a copy, such as a reader may have kept
 */
record StoredFile(FileInfo info, boolean forPartner, Bytes sealed) {
  static StoredFile write(Roleseal writer, String name, boolean forPartner) throws IOException {
    String[] roles =
        forPartner ? new String[] {World.ROLE, World.PARTNERS_ROLE} : new String[] {World.ROLE};
    FileInfo info = WholeFiles.put(writer, name, name.getBytes(UTF_8), roles);
    return new StoredFile(info, forPartner, Bytes.of(WholeFiles.all(writer.files().sealed(info))));
  }

  static StoredFile writeInSpace(Roleseal writer, String name) throws IOException {
    String path = "/" + World.SPACE + "/" + name;
    FileInfo info = writer.files().put(path, Bytes.utf8(path).stream());
    return new StoredFile(info, true, Bytes.of(WholeFiles.all(writer.files().sealed(info))));
  }

  boolean isInSpace() {
    return info.space() != null;
  }

  String name() {
    return info.name();
  }

  void get(Roleseal reader) throws IOException {
    String path = isInSpace() ? "//" + info.origin() + name() : name();
    assertThat(WholeFiles.get(reader, path)).asString(UTF_8).isEqualTo(name());
  }

  /** Asks for the key alone, so it is not enough that the gateway hides the file. */
  void decryptCopy(Roleseal reader) throws IOException {
    assertThat(WholeFiles.decrypt(reader, sealed.toArray())).asString(UTF_8).isEqualTo(name());
  }
}
