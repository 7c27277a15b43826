package org.roleseal.client.writing;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.files.FilePage;
import org.roleseal.api.wire.files.NewHeaders;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.WriteResults;
import org.roleseal.client.Progress;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Failures;
import org.roleseal.client.io.Gathering;
import org.roleseal.client.io.Step;
import org.roleseal.client.lookup.GatewayChecks;
import org.roleseal.client.port.Cursor;
import org.roleseal.client.port.SpacePort;
import org.roleseal.client.reading.VersionOpener;
import org.roleseal.client.session.Session;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.Names;

/**
 * One run over the versions of a space whose headers name other partners' roles than the space has.
 * It keeps no list of its own: the gateway lists only what is left to do, so a run that was cut off
 * is resumed by the next.
 */
public final class PendingRun {
  /** A colleague who has not heard of the change yet may write behind the run's back. */
  private static final int MAX_PASSES = 3;

  /** The first version that a pass had to leave. */
  private record Left(FileInfo version, RolesealException cause) {}

  private record Made(OldVersion old, NewHeaders.NewHeader header) {}

  private final Session session;
  private final OpenSpace space;
  private final Progress progress;
  private @Nullable Left left;
  private long done;

  /** The progress counts versions. */
  public PendingRun(Session session, OpenSpace space, Progress progress) {
    this.session = session;
    this.space = space;
    this.progress = progress;
  }

  /** How many versions are still to come, by the gateway's word. It answers only a manager. */
  public static long count(Session session, String spaceId) throws IOException {
    long count = 0;
    for (Cursor<FileInfo> versions = pending(session, spaceId);
        versions.hasNext();
        versions.next()) {
      count++;
    }
    return count;
  }

  /** Returns once none is left, and otherwise throws why the first of them was. */
  public void run() throws IOException {
    long waiting = count(session, space.id());
    if (waiting == 0) {
      return;
    }
    // A device that the gateway knows no roles of would be told that it can read nothing.
    session.device().fetchKeys();
    var headers = new SpaceHeaders(session, space);
    for (int pass = 1; pass <= MAX_PASSES; pass++) {
      long before = done;
      progress.total(done + waiting);
      pass(headers);
      waiting = count(session, space.id());
      if (waiting == 0) {
        return;
      } else if (done == before) {
        break;
      }
    }
    throw unfinished(headers, waiting);
  }

  private void pass(SpaceHeaders headers) throws IOException {
    left = null;
    Cursor<FileInfo> versions = pending(session, space.id());
    while (versions.hasNext()) {
      List<FileInfo> batch = new ArrayList<>();
      while (batch.size() < OpenRequest.MAX_STANZAS && versions.hasNext()) {
        batch.add(GatewayChecks.FILES.check(versions.next()));
      }
      rewrite(headers, batch);
    }
  }

  private void rewrite(SpaceHeaders headers, List<FileInfo> batch) throws IOException {
    headers.renew();
    // One request for all the entries that the versions are then checked against.
    space.signed().withIds(batch.stream().map(FileInfo::id).toList());
    VersionOpener opener = new VersionOpener(session);
    List<FileInfo> wanted = new ArrayList<>();
    for (FileInfo version : batch) {
      if (headers.leftOut().isEmpty() || attempt(version, () -> gains(headers, opener, version))) {
        wanted.add(version);
      }
    }
    rewrap(headers, opener, wanted);
  }

  private void rewrap(SpaceHeaders headers, VersionOpener opener, List<FileInfo> wanted)
      throws IOException {
    List<OldVersion> opened = new ArrayList<>();
    var made =
        new Gathering<Made>(one -> Staging.lengthOf(one.header()), some -> send(headers, some));
    try {
      opener.each(
          wanted,
          (version, opening) ->
              attempt(
                  version,
                  () -> {
                    OldVersion old = headers.placed(opening.run());
                    opened.add(old);
                    made.add(new Made(old, headers.rewrapped(old)));
                    return version;
                  }));
      made.flush();
    } finally {
      opened.forEach(OldVersion::close);
    }
  }

  private void send(SpaceHeaders headers, List<Made> some) throws IOException {
    List<WriteResults.WriteResult> results = new ArrayList<>();
    var request = new NewHeaders(some.stream().map(Made::header).toList());
    SpacePort port = session.gateway().spaces();
    attempt(
        some.getFirst().old().file(),
        () ->
            results.addAll(
                GatewayChecks.oneEach(some, port.rewrite(space.id(), request).results())));
    for (int i = 0; i < results.size(); i++) {
      OldVersion old = some.get(i).old();
      WriteResults.WriteResult result = results.get(i);
      if (attempt(old.file(), () -> outcome(headers, old, result))) {
        done++;
        progress.moved(1);
      }
    }
  }

  /** After a conflict the header is made again by itself, from fresh boards. */
  private static FileInfo outcome(
      SpaceHeaders headers, OldVersion old, WriteResults.WriteResult result) throws IOException {
    try {
      return SpaceHeaders.confirming(GatewayChecks.written(result), old.file());
    } catch (RolesealException.Conflict e) {
      return headers.rewrap(old);
    }
  }

  /** While a partner cannot be sealed to, no version is opened for nothing. */
  private static FileInfo gains(SpaceHeaders headers, VersionOpener opener, FileInfo version)
      throws IOException {
    Policy old = opener.signed(version).stanza().capsule().policy();
    headers.checkLosesNoReader(old);
    if (old.equals(headers.policy())) {
      throw headers.cannotSealToAll();
    }
    return version;
  }

  /** One version that fails must not hold up the others, unless the gateway is gone. */
  private boolean attempt(FileInfo version, Step<?> work) throws IOException {
    try {
      Failures.typed(work);
      return true;
    } catch (RolesealException e) {
      if (Thread.currentThread().isInterrupted()
          || (e instanceof RolesealException.Unreachable && session.gateway().time().isEmpty())) {
        throw e;
      }
      left = left == null ? new Left(version, e) : left;
      return false;
    }
  }

  private RolesealException unfinished(SpaceHeaders headers, long waiting) throws IOException {
    String state =
        "%s is changed, but %s still to come: 'spaces finish' goes on."
            .formatted(
                Names.quote(space.known().path()),
                waiting == 1 ? "1 version is" : waiting + " versions are");
    Left first = left;
    if (first == null) {
      return new RolesealException.Conflict(state);
    }
    String which =
        " Version %d of %s was left. "
            .formatted(first.version().version(), Names.quote(headers.pathOf(first.version())));
    return Failures.reworded(first.cause(), state + which + first.cause().getMessage());
  }

  private static Cursor<FileInfo> pending(Session session, String spaceId) {
    return new Cursor<>(
        after -> {
          FilePage page = session.gateway().spaces().pending(spaceId, after);
          return new Page<>(page.items(), page.next());
        });
  }
}
