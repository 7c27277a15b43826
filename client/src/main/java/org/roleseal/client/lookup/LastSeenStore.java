package org.roleseal.client.lookup;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.io.HashedName;
import org.roleseal.client.io.RowFile;
import org.roleseal.client.session.Session;

/**
 * Keeps a profile's {@link LastSeen} records in one table. It is not synced, as a folder's transfer
 * would then wait for the disk at each file. So a power cut may lose a few.
 */
public final class LastSeenStore {
  private static final String FOLDER = "seen";
  private static final String TABLE = "names";

  /** A session looks for release 1's documents once, before it first uses the table. */
  private static final class Prepared {
    volatile @Nullable Path table;
  }

  /** The place of the record for one owner's name. */
  public final class Slot {
    private final NameTable.Key key;

    private Slot(String originId, String ownerId, String name) {
      key = new NameTable.Key(HashedName.of(name), HashedName.of(originId, ownerId));
    }

    /**
     * Read this before asking the gateway, or a version that another thread writes meanwhile makes
     * an honest answer look old.
     */
    public LastSeen read() throws IOException {
      return use(rows -> new NameTable(rows).read(key));
    }

    /** No other thread or process changes the record meanwhile. */
    public void change(UnaryOperator<LastSeen> change) throws IOException {
      use(rows -> new NameTable(rows).change(key, change));
    }
  }

  private final Session session;

  public LastSeenStore(Session session) {
    this.session = session;
  }

  public Slot of(FileInfo file) {
    return new Slot(file.originId(), file.ownerId(), file.name());
  }

  /** The slot for one of the caller's own names. */
  public Slot own(String name) {
    return new Slot(session.account().organisationId(), session.account().userId(), name);
  }

  /** Forgets what was seen under this name, for every owner. */
  public void forget(String name) throws IOException {
    use(rows -> new NameTable(rows).forget(HashedName.of(name)));
  }

  public void forgetAll() throws IOException {
    RowFile.clear(table());
  }

  private <T> T use(RowFile.Use<T> use) throws IOException {
    return RowFile.use(table(), NameTable.INDEXES, use);
  }

  private Path table() throws IOException {
    Prepared prepared = session.memory().one(Prepared.class, Prepared::new);
    Path table = prepared.table;
    if (table == null) {
      Path folder = session.folder().subfolder(FOLDER).toRealPath();
      table = folder.resolve(TABLE);
      RowFile.use(table, NameTable.INDEXES, rows -> SeenDocuments.moveInto(rows, folder));
      prepared.table = table;
    }
    return table;
  }
}
