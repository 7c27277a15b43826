package org.roleseal.client.folders;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.io.Step;
import org.roleseal.client.reading.OpenedVersion;
import org.roleseal.client.reading.VersionOpener;
import org.roleseal.client.session.Session;
import org.roleseal.client.transfer.Meter;

/**
 * Works on one thread's batch of files in two steps: all that needs no key, and then the rest, with
 * the headers and small payloads from one request and the keys from another.
 */
final class BatchedOpens {
  /** A stored version that has to be opened, and what to do with it. */
  record Wanted(FileInfo version, FolderRun.Change<Step<OpenedVersion>> then) {}

  @FunctionalInterface
  interface FirstStep {
    /** Empty if the file is done with. */
    Optional<Wanted> take(Meter meter) throws IOException;
  }

  private record Waiting(String name, long size, Wanted wanted) {}

  private final Session session;
  private final FolderRun run;
  private final Map<FileInfo, Waiting> waiting = new LinkedHashMap<>();

  BatchedOpens(Session session, FolderRun run) {
    this.session = session;
    this.run = run;
  }

  void begin(String name, long size, FirstStep step) throws IOException {
    List<Wanted> wanted = new ArrayList<>();
    run.attempt(
        name,
        size,
        meter -> {
          step.take(meter).ifPresent(wanted::add);
          if (wanted.isEmpty()) {
            meter.skipRest(size);
          } else {
            meter.rewind(0);
          }
        });
    for (Wanted one : wanted) {
      if (waiting.containsKey(one.version())) {
        // Two local files can be copies of one stored file.
        finish();
      }
      waiting.put(one.version(), new Waiting(name, size, one));
    }
  }

  void finish() throws IOException {
    new VersionOpener(session)
        .eachWithContent(
            waiting.keySet(),
            (version, opening) -> {
              Waiting one = requireNonNull(waiting.get(version));
              run.attempt(one.name(), one.size(), meter -> one.wanted().then().to(opening, meter));
            });
    waiting.clear();
  }
}
