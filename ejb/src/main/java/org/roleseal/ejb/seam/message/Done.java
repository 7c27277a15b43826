package org.roleseal.ejb.seam.message;

/** The answer to a call that has no other. */
public record Done() {
  public static Done after(Runnable work) {
    work.run();
    return new Done();
  }
}
