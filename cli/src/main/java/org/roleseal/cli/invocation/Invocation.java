package org.roleseal.cli.invocation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.Profile;
import org.roleseal.client.Roleseal;

/** One run of the command: its environment, its streams and the common options. */
public final class Invocation {
  private final CommonOptions options = new CommonOptions();
  private final Map<String, String> environment;
  private final InputStream in;
  private final OutputStream out;
  private final Report report;
  private final Predicate<Terminal> attached;
  private final boolean outputIsClosed;
  private @Nullable ProtectedFiles protectedFiles;
  private @Nullable Profile profile;

  public Invocation(
      Map<String, String> environment,
      InputStream in,
      OutputStream out,
      OutputStream err,
      Predicate<Terminal> attached) {
    this.environment = environment;
    this.in = in;
    this.out = new PipedOutput(out);
    this.report = new Report(this.out, out, err, () -> options.json);
    this.attached = attached;
    this.outputIsClosed = out == ClosedStreams.OUTPUT;
  }

  public CommonOptions options() {
    return options;
  }

  public Report report() {
    return report;
  }

  public Map<String, String> environment() {
    return environment;
  }

  public Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
  }

  public Path home() {
    return Profile.home(environment);
  }

  /** Returns the same instance each time, so that its passphrase is asked for once. */
  public Profile profile() throws IOException {
    if (profile == null) {
      Profile named =
          options.profile == null ? Profile.from(environment) : Profile.of(home(), options.profile);
      profile = named.withPassphrase(passphrases());
    }
    return profile;
  }

  public Passphrases passphrases() {
    return new Passphrases(environment, () -> attached.test(Terminal.ERROR));
  }

  public Roleseal client() throws IOException {
    return Roleseal.open(profile());
  }

  public Input input(String argument) {
    return new Input(argument, in);
  }

  /** Stops the command if the output is closed, or is one of the {@link #protectedFiles}. */
  public Output output(String argument) throws IOException {
    Output output = new Output(argument, out);
    if (!output.isStandard()) {
      protectedFiles().check(Path.of(argument));
    } else if (outputIsClosed) {
      throw ClosedStreams.outputIsClosed();
    }
    return output;
  }

  /** The profiles and their passphrase. A command adds its own keys before it names an output. */
  public ProtectedFiles protectedFiles() {
    if (protectedFiles == null) {
      ProtectedFiles files = new ProtectedFiles();
      files.add(home().resolve("profiles"), "Roleseal's profiles, which hold this device's keys");
      variable("ROLESEAL_PASSPHRASE_FILE")
          .ifPresent(file -> files.add(Path.of(file), "the profile's passphrase file"));
      protectedFiles = files;
    }
    return protectedFiles;
  }

  /**
   * A bar on standard error, which shows nothing unless that is a terminal.
   *
   * @param title one word
   * @param total or {@link ProgressBar#UNKNOWN}
   */
  public ProgressBar progress(String title, ProgressBar.Unit unit, long total) {
    return new ProgressBar(title, unit, total, this::status, System::nanoTime);
  }

  /** On a terminal, a line in place of the last such line. An empty one clears it. */
  public void status(String line) {
    // Clearing skips the check for a terminal, which is slow the first time.
    if (line.isEmpty() || attached.test(Terminal.ERROR)) {
      report.status(line);
    }
  }

  /** Whether messages appear on a terminal, and so are kept nowhere. */
  public boolean showsMessages() {
    return attached.test(Terminal.ERROR);
  }

  /** Whether what is written to it appears on a terminal. */
  public boolean isShown(Output output) {
    return output.isStandard() && attached.test(Terminal.OUTPUT);
  }

  public void refuseBinaryOnTerminal(Output output, String advice) {
    if (isShown(output)) {
      throw Stop.usage("A sealed file is binary and would garble this terminal: " + advice + ".");
    }
  }

  /** Whether a person is at a terminal, and has not given {@code --yes}. */
  public boolean mayAsk() {
    return !options.yes && attached.test(Terminal.INPUT) && attached.test(Terminal.ERROR);
  }

  /** Asks on a terminal before what cannot be undone, and stops unless the answer is yes. */
  public void confirm(String question) throws IOException {
    if (mayAsk()) {
      report.ask(question + " [y/N] ");
      String answer = new BufferedReader(new InputStreamReader(in, UTF_8)).readLine();
      if (answer == null || !answer.strip().matches("(?i)y|yes")) {
        throw Stop.usage("Nothing was changed, as the answer was not yes.");
      }
    }
  }
}
