package org.roleseal.client.writing;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.WholeUpload;
import org.roleseal.api.wire.files.WholeUploads;
import org.roleseal.api.wire.files.WriteResults;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Step;
import org.roleseal.client.lookup.GatewayChecks;
import org.roleseal.client.session.Session;

/** A small version that is sealed and signed, and waits to be stored in one request with others. */
public final class SealedVersion {
  /** Checks the gateway's answer, and notes the version on the device. */
  @FunctionalInterface
  interface Confirming {
    FileInfo of(FileInfo answer) throws IOException;
  }

  /** What is sent. The space is null for an own file. */
  record Draft(@Nullable String spaceId, WholeUpload upload, Confirming confirming) {
    Draft andThen(Confirming more) {
      return new Draft(spaceId, upload, answer -> more.of(confirming.of(answer)));
    }
  }

  private final Draft draft;
  private final Step<FileInfo> alone;

  /** After a conflict the file is stored alone, as that finds out what has changed. */
  SealedVersion(Draft draft, Step<FileInfo> alone) {
    this.draft = draft;
    this.alone = alone;
  }

  public long length() {
    return (long) draft.upload().payload().length() + draft.upload().commit().header().length();
  }

  /**
   * Sends versions that are all the caller's own, or all for one space. The caller must run each
   * step, which gives that version as it was stored, or throws why it was not.
   */
  public static List<Step<FileInfo>> storeAll(Session session, List<SealedVersion> all)
      throws IOException {
    var request =
        new WholeUploads(
            all.getFirst().draft.spaceId(), all.stream().map(one -> one.draft.upload()).toList());
    List<WriteResults.WriteResult> results;
    try {
      results = GatewayChecks.oneEach(all, session.gateway().storeWhole(request).results());
    } catch (RolesealException e) {
      return Collections.nCopies(all.size(), Step.failing(e));
    }
    return IntStream.range(0, all.size())
        .<Step<FileInfo>>mapToObj(i -> () -> all.get(i).outcome(results.get(i)))
        .toList();
  }

  private FileInfo outcome(WriteResults.WriteResult result) throws IOException {
    FileInfo answer;
    try {
      answer = GatewayChecks.written(result);
    } catch (RolesealException.Conflict e) {
      return alone.run();
    }
    return draft.confirming().of(answer);
  }
}
