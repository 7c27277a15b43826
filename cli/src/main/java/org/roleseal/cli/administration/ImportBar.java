package org.roleseal.cli.administration;

import org.jspecify.annotations.Nullable;
import org.roleseal.api.imports.ImportProgress;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.ProgressBar;

/** Shows an import's progress on a terminal, with a bar for each stage. */
final class ImportBar implements AutoCloseable {
  private final Invocation invocation;
  private ImportProgress.@Nullable Stage stage;
  private @Nullable ProgressBar bar;
  private int done;

  ImportBar(Invocation invocation) {
    this.invocation = invocation;
  }

  void show(ImportProgress progress) {
    if (progress.stage() != stage) {
      close();
      stage = progress.stage();
      done = 0;
      switch (progress.stage()) {
        case CHECKING ->
            bar =
                invocation.progress("Checking", ProgressBar.Unit.count("users"), progress.total());
        case APPLYING ->
            bar =
                invocation.progress(
                    "Importing", ProgressBar.Unit.count("changes"), progress.total());
        case PUBLISHING -> invocation.status("Committing…");
      }
    }
    if (bar != null) {
      bar.advance(progress.done() - done);
      done = progress.done();
    }
  }

  @Override
  public void close() {
    bar = null;
    invocation.status("");
  }
}
