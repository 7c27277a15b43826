package org.roleseal.cli.invocation;

/** Words that the help of several commands shares. */
public final class Help {
  public static final String EXAMPLE = "%nExample:%n  roleseal ";
  public static final String WHEN =
      "a date (through its end), a date and time with an offset, or a span such as 30d.";

  private Help() {}
}
