package org.roleseal.cli.files;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.cli.invocation.Input;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.client.Stored;
import org.roleseal.client.StoredFiles;
import org.roleseal.crypto.naming.Names;

/**
 * Stores one file of a {@code put} in a space.
 *
 * @param ifVersion the version that it must replace, if one was given
 */
record SpaceFilePut(Invocation invocation, StoredFiles files, @Nullable Long ifVersion) {
  void put(String name, String path, TransferReport transfers) throws IOException {
    Stored stored = store(name, invocation.input(path));
    FileInfo file = stored.file();
    String quoted = Names.quote(file.name());
    if (stored.unchanged()) {
      transfers.addUnchanged(file);
      invocation.report().say("%s is unchanged, at version %s.".formatted(quoted, file.version()));
    } else {
      transfers.add(file);
      invocation
          .report()
          .say("Stored %s (version %s, %s bytes).".formatted(quoted, file.version(), file.size()));
    }
  }

  private Stored store(String name, Input input) throws IOException {
    try (TransferBar bar = TransferBar.of(invocation, "Sending", input.size())) {
      if (!input.isStandard()) {
        return ifVersion == null
            ? files.put(name, input.path(), bar)
            : files.put(name, ifVersion, input.path(), bar);
      }
      InputStream content = bar.watching(input.open());
      return new Stored(
          ifVersion == null ? files.put(name, content) : files.put(name, ifVersion, content),
          false);
    }
  }
}
