package org.roleseal.cli.invocation;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The options that every command takes, in any position. */
public final class CommonOptions {
  @Option(
      names = "--profile",
      paramLabel = "NAME",
      scope = ScopeType.INHERIT,
      description = "Which sign-in to use; the default is ROLESEAL_PROFILE.")
  @Nullable String profile;

  // Without a stated default, picocli turns a flag off again when it is given at two levels.
  @Option(
      names = "--json",
      defaultValue = "false",
      scope = ScopeType.INHERIT,
      description = "Report in JSON.")
  public boolean json;

  @Option(
      names = {"-y", "--yes"},
      defaultValue = "false",
      scope = ScopeType.INHERIT,
      description = "Do not ask first.")
  public boolean yes;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;
}
