package org.roleseal.client.writing;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.spaces.SpaceInfo;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.status.DueVersion;
import org.roleseal.client.Progress;
import org.roleseal.client.RolesealException;
import org.roleseal.client.UpgradeReport;
import org.roleseal.client.io.Failures;
import org.roleseal.client.io.Step;
import org.roleseal.client.lookup.Lookup;
import org.roleseal.client.port.Cursor;
import org.roleseal.client.port.SpacePort;
import org.roleseal.client.reading.OpenedVersion;
import org.roleseal.client.reading.VersionOpener;
import org.roleseal.client.session.Session;
import org.roleseal.client.spaces.OpenSpace;

/**
 * One run over the caller's versions, and those of the spaces that they manage, that are not in
 * today's format. It keeps no list of its own: the gateway lists only what is left to do, so a run
 * that was cut off is resumed by the next.
 */
public final class UpgradeRun {
  private final Session session;
  private final boolean rekeys;
  private final Progress progress;
  private final VersionUpgrader upgrader;
  private final List<UpgradeReport.Left> left = new ArrayList<>();

  /** Thousands of versions may be left for one reason, and share one exception. */
  private final Map<String, RolesealException> causes = new HashMap<>();

  private long upgraded;

  public UpgradeRun(Session session, boolean rekeys, Progress progress) {
    this.session = session;
    this.rekeys = rekeys;
    this.progress = progress;
    upgrader = new VersionUpgrader(session);
  }

  public UpgradeReport run() throws IOException {
    // A device that the gateway knows no roles of would be told that it can read nothing.
    session.device().fetchKeys();
    long exposed = session.authority().exposedGeneration().exposedGeneration();
    try {
      upgradeAll(exposed, false);
      upgradeAll(exposed, true);
      long remaining = session.gateway().upgradeCounts(exposed).notPostQuantum();
      for (String spaceId : managedSpaces()) {
        remaining += upgradeSpace(spaceId, exposed);
      }
      return new UpgradeReport(upgraded, List.copyOf(left), remaining, null);
    } catch (RolesealException e) {
      if (Thread.currentThread().isInterrupted()) {
        throw e;
      }
      return new UpgradeReport(upgraded, List.copyOf(left), null, e);
    }
  }

  private void upgradeAll(long exposed, boolean inBin) throws IOException {
    Cursor<DueVersion> due =
        new Cursor<>(after -> session.gateway().dueVersions(exposed, rekeys, inBin, after));
    List<FileInfo> batch = new ArrayList<>();
    while (due.hasNext()) {
      DueVersion next = due.next();
      if (!new Lookup(session).isOwn(next.version())) {
        throw new RolesealException.Damaged(
            "The gateway listed someone else's file as yours: tell an administrator.");
      } else if (next.obstacle() != null) {
        leave(next.version(), new RolesealException.NotAllowed(next.obstacle()));
      } else {
        batch.add(next.version());
      }
      // Each key is fetched when its turn comes, if the content must be sent too.
      if (batch.size() == (rekeys ? 1 : OpenRequest.MAX_STANZAS)) {
        upgrade(batch);
      }
    }
    upgrade(batch);
  }

  private List<String> managedSpaces() throws IOException {
    return session.gateway().spaces().visible().spaces().stream()
        .filter(space -> space.right() == SpaceRight.MANAGE)
        .map(SpaceInfo::id)
        .toList();
  }

  /** Returns how many of its versions are not post-quantum afterwards. */
  private long upgradeSpace(String spaceId, long exposed) throws IOException {
    SpacePort port = session.gateway().spaces();
    Cursor<DueVersion> due =
        new Cursor<>(after -> port.dueVersions(spaceId, exposed, rekeys, after));
    if (due.hasNext()) {
      OpenSpace space = OpenSpace.withId(session, session.account().organisationId(), spaceId);
      var inSpace = new SpaceUpgrader(session, space, new WithoutTotal(progress));
      while (due.hasNext()) {
        DueVersion next = due.next();
        Step<FileInfo> work = () -> rekeys ? inSpace.rekey(next) : inSpace.rewrap(next);
        attempt(work, () -> inSpace.named(next.version()));
      }
    }
    return port.upgradeCounts(spaceId, exposed).notPostQuantum();
  }

  /** Empties the batch. */
  private void upgrade(List<FileInfo> batch) throws IOException {
    if (!batch.isEmpty()) {
      new VersionOpener(session).each(batch, this::attempt);
      batch.clear();
    }
  }

  private void attempt(FileInfo version, Step<OpenedVersion> opening) throws IOException {
    Step<FileInfo> work =
        () -> {
          try (OpenedVersion old = opening.run()) {
            upgrade(old);
            return version;
          }
        };
    attempt(work, () -> version);
  }

  /** The version is named only if it has to be left. */
  private void attempt(Step<FileInfo> work, Step<FileInfo> version) throws IOException {
    try {
      Failures.typed(work);
      upgraded++;
    } catch (RolesealException e) {
      // A partner that is down must not hold up the files that do not name it.
      if (Thread.currentThread().isInterrupted()
          || (e instanceof RolesealException.Unreachable && session.gateway().time().isEmpty())) {
        throw e;
      }
      leave(version.run(), e);
    }
  }

  private void upgrade(OpenedVersion old) throws IOException {
    if (rekeys) {
      upgrader.rekey(old, new WithoutTotal(progress));
    } else {
      upgrader.rewrap(old);
      progress.moved(old.file().size());
    }
  }

  private void leave(FileInfo version, RolesealException cause) {
    RolesealException shared = causes.computeIfAbsent(cause.toString(), _ -> cause);
    left.add(new UpgradeReport.Left(version.name(), version.version(), shared));
  }

  /** One version's size is not the run's total, which is not known beforehand. */
  private record WithoutTotal(Progress run) implements Progress {
    @Override
    public void moved(long bytes) {
      run.moved(bytes);
    }

    @Override
    public void skipped(long bytes) {
      run.skipped(bytes);
    }
  }
}
