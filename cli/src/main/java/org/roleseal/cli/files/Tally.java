package org.roleseal.cli.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.roleseal.api.files.FileInfo;
import org.roleseal.cli.invocation.Exit;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.client.FolderReport;
import org.roleseal.crypto.naming.Names;

/** What a command has moved, told as it goes and summed up at its end. */
final class Tally {
  private record Failure(String name, int exit, String message) {}

  private record Summary(
      List<FileInfo> files,
      List<FileInfo> unchanged,
      List<FolderReport.LeftOut> leftOut,
      List<Failure> failed,
      List<String> unreachable) {}

  private final Report report;
  private final Summary summary =
      new Summary(
          new ArrayList<>(),
          new ArrayList<>(),
          new ArrayList<>(),
          new ArrayList<>(),
          new ArrayList<>());
  private Exit exit = Exit.DONE;

  Tally(Report report) {
    this.report = report;
  }

  void add(FileInfo moved) {
    summary.files().add(moved);
  }

  /**
   * @param verb what was done to the files: "Stored"
   * @param place where they went: "under 'trial/'"
   */
  void add(FolderReport folder, String verb, String place) {
    summary.files().addAll(folder.moved());
    summary.unchanged().addAll(folder.unchanged());
    summary.leftOut().addAll(folder.leftOut());
    summary.unreachable().addAll(folder.unreachable());
    folder
        .leftOut()
        .forEach(
            one ->
                report.say(
                    "Left out " + Names.quote(one.name()) + ", which is " + one.reason() + "."));
    folder.failures().forEach(failure -> fail(failure.name(), failure.cause()));
    folder
        .revokedWriters()
        .forEach(
            writer ->
                report.say(
                    "A writer, "
                        + writer.user()
                        + " at "
                        + writer.organisation()
                        + ", or their device has been revoked since."));
    folder
        .unreachable()
        .forEach(
            partner ->
                report.say(
                    "The partner "
                        + Names.quote(partner)
                        + " did not answer, so any files of theirs are missing."));
    long bytes = folder.moved().stream().mapToLong(FileInfo::size).sum();
    report.say(
        verb
            + " "
            + files(folder.moved().size())
            + " ("
            + bytes
            + " bytes) "
            + place
            + "; "
            + folder.unchanged().size()
            + " unchanged.");
  }

  boolean movedAny() {
    return !summary.files().isEmpty();
  }

  /** Stops with the code of the first failure, if there was one. */
  void finish() throws IOException {
    report.summary(summary);
    if (exit != Exit.DONE) {
      throw new Stop(
          exit,
          files(summary.failed().size())
              + " failed: mend what is listed above, and run this again for the rest.");
    }
  }

  private void fail(String name, IOException cause) {
    Stop stop = Stop.of(cause);
    String sentence = stop.sentence().orElse("");
    summary.failed().add(new Failure(name, stop.exit().code(), sentence));
    report.say("Failed " + Names.quote(name) + ". " + sentence);
    if (exit == Exit.DONE) {
      exit = stop.exit();
    }
  }

  private static String files(int count) {
    return count + (count == 1 ? " file" : " files");
  }
}
