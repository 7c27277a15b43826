package org.roleseal.cli.spaces;

import java.io.IOException;
import org.roleseal.api.spaces.SpaceDetails;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.ProgressBar;
import org.roleseal.client.Progress;

/** A progress bar of the versions that get new headers. */
record VersionBar(ProgressBar bar) implements Progress {
  /** A change of a space that may have headers to write. */
  @FunctionalInterface
  interface Work {
    SpaceDetails run(Progress progress) throws IOException;
  }

  static SpaceDetails shown(Invocation invocation, Work work) throws IOException {
    try (ProgressBar bar =
        invocation.progress("Sharing", ProgressBar.Unit.count("versions"), ProgressBar.UNKNOWN)) {
      return work.run(new VersionBar(bar));
    }
  }

  @Override
  public void moved(long versions) {
    bar.advance(versions);
  }

  @Override
  public void total(long versions) {
    bar.total(versions);
  }
}
