package org.roleseal.cli.files;

import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Output;
import org.roleseal.cli.invocation.ProgressBar;
import org.roleseal.client.Progress;

/** A progress bar of bytes that the client, or a stream, reports to. */
record TransferBar(ProgressBar bar) implements Progress, AutoCloseable {
  static TransferBar of(Invocation invocation, String title, long total) {
    return new TransferBar(invocation.progress(title, ProgressBar.Unit.BYTES, total));
  }

  /** A bar that stays hidden if the content itself is written to the terminal. */
  static TransferBar beside(Output target, Invocation invocation, String title, long total) {
    return invocation.isShown(target)
        ? new TransferBar(
            new ProgressBar(title, ProgressBar.Unit.BYTES, total, _ -> {}, System::nanoTime))
        : of(invocation, title, total);
  }

  @Override
  public void moved(long bytes) {
    bar.advance(bytes);
  }

  @Override
  public void skipped(long bytes) {
    bar.skip(bytes);
  }

  @Override
  public void total(long bytes) {
    bar.total(bytes);
  }

  @Override
  public void close() {
    bar.close();
  }

  InputStream watching(InputStream source) {
    return new FilterInputStream(source) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = in.read(into, offset, length);
        moved(Math.max(count, 0));
        return count;
      }
    };
  }

  OutputStream watching(OutputStream sink) {
    return new FilterOutputStream(sink) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        out.write(bytes, offset, length);
        moved(length);
      }
    };
  }
}
