package org.roleseal.cli.invocation;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Fault;
import org.roleseal.client.RolesealException;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.Names;
import org.roleseal.demo.DemoFailure;
import org.roleseal.launcher.LaunchException;
import org.roleseal.launcher.maintenance.MaintenanceException;
import org.roleseal.settings.SealingKeyException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Why a command ends early: its exit code, and a sentence with the cause and the next step. */
public final class Stop extends RuntimeException {
  private final Exit exit;

  public Stop(Exit exit, @Nullable String sentence) {
    // Many sentences quote an argument, and a secret key can be pasted in place of any.
    super(
        sentence == null
            ? null
            : sentence.replaceAll("(?i)(AGE-SECRET-KEY-(?:PQ-)?1)\\w+", "$1..."));
    this.exit = exit;
  }

  public static Stop usage(String sentence) {
    return new Stop(Exit.USAGE, sentence);
  }

  public static Stop of(Throwable failure) {
    return switch (failure) {
      case Stop stop -> stop;
      case CommandLine.ExecutionException e when e.getCause() != null -> of(e.getCause());
      case ParameterException e -> misuse(e);
      case RolesealException e -> new Stop(exitFor(e), e.getMessage());
      case InvalidInputException e -> new Stop(Exit.USAGE, e.getMessage());
      case DamagedException e -> new Stop(Exit.DAMAGED, e.getMessage());
      case MaintenanceException e -> new Stop(exitFor(e.fault()), e.getMessage());
      case SealingKeyException e -> new Stop(exitFor(e.fault()), e.getMessage());
      case LaunchException e -> new Stop(Exit.UNEXPECTED, e.getMessage());
      case DemoFailure e -> new Stop(Exit.UNEXPECTED, e.getMessage());
      case InvalidPathException e ->
          usage(
              Names.quote(e.getInput())
                  + " cannot be a path here: choose another, or a UTF-8 locale.");
      case AccessDeniedException e ->
          usage(
              "Access to " + Names.quote("" + e.getFile()) + " is denied: check its permissions.");
      case FileSystemException e ->
          usage(
              "%s cannot be used (%s): check the path."
                  .formatted(
                      Names.quote("" + e.getFile()),
                      requireNonNullElse(e.getReason(), "it is missing or in the way")));
      case IOException e ->
          new Stop(
              Exit.UNEXPECTED,
              "Reading or writing failed (" + e.getMessage() + "): check the file and its disk.");
      default ->
          new Stop(
              Exit.UNEXPECTED,
              "Something unexpected went wrong (" + failure + "): please report it.");
    };
  }

  public Exit exit() {
    return exit;
  }

  public Optional<String> sentence() {
    return Optional.ofNullable(getMessage());
  }

  private static Exit exitFor(RolesealException failure) {
    return switch (failure) {
      case RolesealException.Invalid _, RolesealException.Conflict _ -> Exit.USAGE;
      case RolesealException.NotAllowed _ -> Exit.NOT_ALLOWED;
      case RolesealException.NotFound _ -> Exit.NOT_FOUND;
      case RolesealException.Damaged _ -> Exit.DAMAGED;
      case RolesealException.Unreachable _ -> Exit.UNREACHABLE;
      case RolesealException.Unexpected _ -> Exit.UNEXPECTED;
    };
  }

  private static Exit exitFor(Fault fault) {
    return switch (fault) {
      case INVALID, CONFLICT, TOO_LARGE -> Exit.USAGE;
      case NOT_SIGNED_IN, NOT_ALLOWED -> Exit.NOT_ALLOWED;
      case NOT_FOUND -> Exit.NOT_FOUND;
      case DAMAGED -> Exit.DAMAGED;
      case TOO_MANY, UNREACHABLE -> Exit.UNREACHABLE;
      case INTERNAL -> Exit.UNEXPECTED;
    };
  }

  private static Stop misuse(ParameterException failure) {
    CommandLine command = failure.getCommandLine();
    String cause = String.valueOf(failure.getMessage()).replaceFirst("^Error: ", "");
    if (failure instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      // What follows an unknown option may be a secret, and is not repeated.
      String first = unmatched.getUnmatched().getFirst().replaceFirst("(?s)=.*", "");
      cause =
          unmatched.isUnknownOption()
              ? "There is no option " + Names.quote(first)
              : command.getSubcommands().isEmpty()
                  ? Names.quote(first) + " is one argument too many"
                  : "There is no command " + Names.quote(first);
    }
    return usage(cause + ": see '" + command.getCommandSpec().qualifiedName() + " --help'.");
  }
}
