package org.roleseal.client.spaces;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Json;
import org.roleseal.client.io.LockedFile;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.Ids;

/**
 * How far a space's index has come. It is kept in the file whose lock guards the index.
 *
 * @param log the id in the name of the log's file
 * @param length of the log, up to which it is on the disk
 * @param doubtful the ids of the entries that were set aside, which each update asks for again
 */
record IndexState(
    String log, long length, @Nullable String feed, long through, List<String> doubtful) {
  static IndexState fresh() {
    return new IndexState(Ids.random(), 0, null, 0, List.of());
  }

  /** An index can be made anew, so one whose state is missing or damaged counts as empty. */
  static IndexState in(FileChannel file) throws IOException {
    try {
      IndexState state =
          Json.read(
              LockedFile.read(file, 0, ByteBuffer.allocate((int) file.size())).array(),
              IndexState.class);
      return Ids.isId(state.log) ? state : fresh();
    } catch (InvalidInputException e) {
      return fresh();
    }
  }

  void save(FileChannel file) throws IOException {
    byte[] json = Json.write(this);
    LockedFile.write(file, 0, json);
    file.truncate(json.length);
  }
}
