package org.roleseal.client.queue;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.DriveException;
import org.roleseal.client.DriveNotice;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Failures;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.writing.SpaceWriter;

/**
 * Stores a space's queue in the background, a few changes at a time. A change that fails stays in
 * the queue with its reason, and is tried again. It takes the space's lock itself.
 */
public final class Sender {
  private static final int MOST_WORKERS = 4;
  private static final int CONFLICTS_TRIED_AT_ONCE = 3;
  private static final Duration RECENT = Duration.ofSeconds(1);
  private static final Duration SHORTEST_PAUSE = Duration.ofSeconds(2);

  /** Each refusal is an audit record, so it is not asked for often. */
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

  private final SpaceLink link;
  private final Overlay view;
  private final Schedule schedule;
  private final Planner planner;
  private final Courier courier;
  private final Object preparing = new Object();
  private volatile @Nullable SpaceWriter writer;
  private Instant followed = Instant.EPOCH;

  /** Whether the index must be followed again, however recently it was, and even if it is now. */
  private final AtomicBoolean stale = new AtomicBoolean();

  private int workers;

  /** What holds up the whole queue. */
  private Queued.@Nullable Setback setback;

  Sender(SpaceLink link, Overlay view, OpenFiles files, Conflicts conflicts, Quota quota) {
    this.link = link;
    this.view = view;
    schedule = new Schedule(link.timing, view, files);
    planner = new Planner(view, files, conflicts);
    courier = new Courier(link, view, planner, conflicts, quota);
  }

  /** Starts a worker if there is work for one. Returns whether any is running. */
  public boolean nudge() {
    synchronized (view) {
      if (workers < MOST_WORKERS && hasWork()) {
        workers++;
        Thread.ofPlatform().daemon().name("roleseal-drive-sending").start(this::work);
      }
      return workers > 0;
    }
  }

  /** While it is on, no change waits for its time, and each that has failed is tried once more. */
  public void hurry(boolean on) {
    synchronized (view) {
      schedule.hurries += on ? 1 : -1;
      if (on) {
        stale.set(true);
        setback = setback == null ? null : setback.over();
        for (Queued one : view.queue.all()) {
          one.setback = one.setback == null ? null : one.setback.over();
        }
      }
    }
  }

  public List<DriveNotice> unstored() {
    synchronized (view) {
      String reason = setback == null ? "It is waiting to be sent." : setback.sentence();
      if (view.queue.awaitsItsKey()) {
        return List.of(link.notice("An earlier drive has left changes to this space. " + reason));
      }
      return view.queue.all().stream()
          .filter(one -> !one.change.isDraft())
          .map(one -> notice(one.change, one.setback == null ? reason : one.setback.sentence()))
          .toList();
    }
  }

  private boolean hasWork() {
    try {
      return !isHeldUp() && (view.queue.awaitsItsKey() ? workers == 0 : schedule.next() != null);
    } catch (IOException | RuntimeException e) {
      // The worker reports it.
      return workers == 0;
    }
  }

  private boolean isHeldUp() {
    return view.queue.isClosed()
        || (setback != null && !setback.isOver(link.timing, schedule.hurries > 0));
  }

  private void work() {
    try {
      while (Failures.typed(this::step)) {
        nudge();
      }
    } catch (IOException | RuntimeException e) {
      holdUp(e);
    } finally {
      synchronized (view) {
        workers--;
      }
    }
  }

  /** Returns whether there was anything to do. */
  private boolean step() throws IOException {
    SpaceWriter prepared = prepare();
    Job job;
    synchronized (view) {
      setback = isHeldUp() ? setback : null;
      Schedule.Turn turn = isHeldUp() ? null : schedule.next();
      if (turn == null) {
        return false;
      }
      job = planner.plan(turn);
      if (job == null) {
        return true;
      }
      view.queue.queued(job.change().id()).sending = true;
      schedule.running.add(job);
    }
    nudge();
    run(job, prepared);
    return true;
  }

  private SpaceWriter prepare() throws IOException {
    synchronized (preparing) {
      SpaceWriter held = writer;
      OpenSpace space = held == null ? link.renewed() : link.space();
      if (stale.getAndSet(false) || link.timing.hasPassed(RECENT, followed)) {
        followed = Instant.EPOCH;
        view.index.follow(space);
        followed = link.timing.now();
      }
      view.openQueue(link);
      held = held == null ? new SpaceWriter(link.session, space) : held;
      writer = held;
      return held;
    }
  }

  private void run(Job job, SpaceWriter prepared) throws IOException {
    Queued queued;
    synchronized (view) {
      queued = view.queue.queued(job.change().id());
    }
    try {
      Failures.typed(
          () -> {
            courier.run(job, prepared);
            return job;
          });
      synchronized (view) {
        queued.failures = 0;
        queued.setback = null;
        queued.first = job instanceof Job.Upload ? link.timing.now() : queued.first;
      }
    } catch (IOException | RuntimeException e) {
      failed(job, queued, e);
    } finally {
      synchronized (view) {
        queued.sending = false;
        schedule.running.remove(job);
      }
    }
  }

  private void failed(Job job, Queued queued, Exception failure) throws IOException {
    boolean isConflict = failure instanceof RolesealException.Conflict;
    stale.set(true);
    if (isConflict) {
      prepare();
    }
    synchronized (view) {
      if (isOfTheSpace(failure, job.change()) || view.queue.isClosed()) {
        holdUp(failure);
      } else if (++queued.failures > (isConflict ? CONFLICTS_TRIED_AT_ONCE : 0)) {
        String sentence =
            isConflict
                ? "It clashes with an entry that this device cannot read: rename it, or look at"
                    + " what 'ls' sets aside."
                : sentenceOf(failure);
        Duration pause = SHORTEST_PAUSE.multipliedBy(1L << Math.min(queued.failures - 1, 4));
        queued.setback = new Queued.Setback(sentence, link.timing.now(), pause);
        link.tell(
            notice(queued.change, "This is not stored yet, and stays in the queue. " + sentence));
      }
    }
  }

  /** A hold can refuse a move, and a recall the copy of a version, while all else is allowed. */
  private static boolean isOfTheSpace(Exception failure, Change change) {
    boolean mayBeRefusedAlone =
        (change.moved() && change.stage() == Change.Stage.STORED)
            || change.content() instanceof Content.Stored;
    return failure instanceof RolesealException.Unreachable
        || (failure instanceof RolesealException.NotAllowed && !mayBeRefusedAlone);
  }

  private void holdUp(Exception failure) {
    synchronized (view) {
      writer = null;
      Duration pause = Failures.isOutage(failure) ? SHORTEST_PAUSE : LONGEST_PAUSE;
      setback = new Queued.Setback(sentenceOf(failure), link.timing.now(), pause);
      if (!view.queue.isClosed()) {
        link.tell(link.notice("Changes stay in the queue for now. " + sentenceOf(failure)));
      }
    }
  }

  private DriveNotice notice(Change change, String sentence) {
    try {
      return link.notice(view.pathOf(change.place()), change.id(), sentence);
    } catch (IOException e) {
      return link.notice("/" + change.id(), change.id(), sentence);
    }
  }

  private static String sentenceOf(Exception failure) {
    return switch (failure) {
      case RolesealException e -> String.valueOf(e.getMessage());
      case DriveException e -> String.valueOf(e.getReason());
      default -> "The drive has failed: " + failure + ".";
    };
  }
}
