package org.roleseal.client.folders;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.io.Gathering;
import org.roleseal.client.io.Step;
import org.roleseal.client.io.Work;
import org.roleseal.client.session.Session;
import org.roleseal.client.transfer.Meter;
import org.roleseal.client.writing.SealedVersion;

/** Stores the small files of one thread's batch in few requests, and each larger one at once. */
final class BatchedWrites {
  private record Waiting(
      String name, long size, Meter meter, SealedVersion sealed, Work<FileInfo> then) {}

  private final Session session;
  private final FolderRun run;
  private final Gathering<Waiting> waiting =
      new Gathering<>(one -> one.sealed().length(), this::send);

  BatchedWrites(Session session, FolderRun run) {
    this.session = session;
    this.run = run;
  }

  /**
   * Call it within the run's attempt on the file.
   *
   * @param sealed empty if the file is to be stored alone
   * @param then notes the stored version in the run
   */
  void store(
      String name,
      long size,
      Meter meter,
      Optional<SealedVersion> sealed,
      Step<FileInfo> alone,
      Work<FileInfo> then)
      throws IOException {
    if (sealed.isPresent()) {
      waiting.add(new Waiting(name, size, meter, sealed.get(), then));
    } else {
      then.on(alone.run());
    }
  }

  void finish() throws IOException {
    waiting.flush();
  }

  private void send(List<Waiting> all) throws IOException {
    List<Step<FileInfo>> outcomes =
        SealedVersion.storeAll(session, all.stream().map(Waiting::sealed).toList());
    for (int i = 0; i < all.size(); i++) {
      Waiting one = all.get(i);
      Step<FileInfo> stored = outcomes.get(i);
      run.conclude(one.name(), one.size(), one.meter(), _ -> one.then().on(stored.run()));
    }
  }
}
