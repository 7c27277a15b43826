package org.roleseal.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.Side;
import org.roleseal.client.io.AtomicFiles;
import org.roleseal.client.io.Step;
import org.roleseal.client.io.Waiting;
import org.roleseal.client.io.Work;
import org.roleseal.client.lookup.LastSeenStore;
import org.roleseal.client.session.Session;
import org.roleseal.client.signin.Credentials;
import org.roleseal.client.signin.SignIn;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.naming.Ids;

/** Replacing files that others have open, on a file system with {@link WindowsRules}. */
@Timeout(120)
class OpenFilesTest {
  private final WindowsRules windows = new WindowsRules();

  @TempDir Path disk;
  private Path home;
  private Profile profile;
  private Session session;

  @BeforeEach
  void signIn() throws IOException {
    home = windows.path(disk);
    profile = Profile.of(home, "work");
    session = new Signer().signIn(profile, "alice");
  }

  @Test
  void aRenewedTokenIsSavedWhileOtherThreadsKeepReadingTheOld() throws Exception {
    AtomicBoolean done = new AtomicBoolean();
    Step<String> reading =
        () -> {
          while (!done.get()) {
            token();
            Waiting.pause(Duration.ZERO);
          }
          return token();
        };
    List<Future<String>> readers = Stream.generate(() -> Waiting.start(reading)).limit(8).toList();
    try {
      for (int number = 1; number <= 50; number++) {
        saveToken("token " + number);
      }
    } finally {
      done.set(true);
    }

    for (Future<String> reader : readers) {
      assertThat(reader.get()).isEqualTo("token 50");
    }
    assertThat(windows.refusals).as("threads take turns").hasValue(0);
  }

  @Test
  void aRenewedTokenWaitsForAnotherProcessToLetGo() throws Exception {
    whileOpen(home.resolve("profiles/work/sign-in.json"), () -> saveToken("renewed"), () -> true);

    assertThat(token()).isEqualTo("renewed");
  }

  @Test
  void theLatestVersionSeenIsKeptWhileAnotherProcessHasItsFileOpen() throws IOException {
    String id = Ids.random();
    LastSeenStore.Slot slot = new LastSeenStore(session).own("notes");
    slot.change(seen -> seen.with(id, 1, Instant.EPOCH));

    try (FileChannel _ = FileChannel.open(home.resolve("profiles/work/seen/names"))) {
      slot.change(seen -> seen.with(id, 2, Instant.EPOCH));
    }

    assertThat(slot.read().version()).isEqualTo(2);
  }

  @Test
  void aFileThatStaysOpenIsAFailureAndStaysWhole() throws IOException {
    try (FileChannel _ = FileChannel.open(home.resolve("profiles/work/sign-in.json"))) {
      assertThatThrownBy(() -> saveToken("renewed")).isInstanceOf(AccessDeniedException.class);
    }

    assertThat(token()).isEqualTo("token");
    assertThat(disk.resolve("profiles/work")).isDirectoryNotContaining("glob:**.tmp");
  }

  @Test
  void anEditThatIsSavedWhileADownloadWaitsIsKept() throws IOException {
    Path target = Files.writeString(home.resolve("notes"), "old");
    Path draft = Files.writeString(home.resolve("draft"), "fetched");
    Work<Path> unedited =
        file -> {
          if (!Files.readString(file).equals("old")) {
            throw new RolesealException.Conflict("It was edited.");
          }
        };

    assertThatThrownBy(
            () ->
                whileOpen(
                    target,
                    () -> AtomicFiles.replace(draft, target, unedited),
                    () -> Files.writeString(target, "edited")))
        .hasCauseInstanceOf(RolesealException.Conflict.class);
    assertThat(disk.resolve("notes")).hasContent("edited");
  }

  /** Holds the file as another process would, until the work has been refused once. */
  private <T> T whileOpen(Path file, Step<T> work, Step<?> beforeClosing)
      throws IOException, InterruptedException, ExecutionException {
    Future<T> working;
    try (FileChannel _ = FileChannel.open(file)) {
      working = Waiting.start(work);
      while (windows.refusals.get() == 0 && !working.isDone()) {
        Thread.sleep(1);
      }
      beforeClosing.run();
    }
    assertThat(windows.refusals).hasPositiveValue();
    return working.get();
  }

  private String token() throws IOException {
    Secret token = SignIn.tokens(profile.store(), session.account(), Side.GATEWAY).token(null);
    return new String(token.reveal(), UTF_8);
  }

  private Account saveToken(String value) throws IOException {
    Credentials old = SignIn.live(profile.store()).credentials();
    var token =
        new Credentials.AccessToken(
            Secret.owning(value.getBytes(UTF_8)), Instant.now().plusSeconds(3600));
    var renewed =
        new Credentials(
            old.issuer(), old.clientId(), false, old.secret(), Map.of(Side.GATEWAY, token));
    return profile
        .store()
        .folder()
        .locked(() -> SignIn.of(session.account(), renewed).save(profile.store()));
  }
}
