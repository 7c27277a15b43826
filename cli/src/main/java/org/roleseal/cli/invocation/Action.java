package org.roleseal.cli.invocation;

import java.io.IOException;
import java.util.concurrent.Callable;

/** A command that does something, as against a group of commands. */
public abstract class Action implements Callable<Integer> {
  protected final Invocation invocation;

  protected Action(Invocation invocation) {
    this.invocation = invocation;
  }

  protected abstract void run() throws IOException;

  @Override
  public final Integer call() throws IOException {
    run();
    return Exit.DONE.code();
  }
}
