package org.roleseal.cli.files;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.cli.invocation.Exit;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.client.FolderReport;
import org.roleseal.client.Write;
import org.roleseal.client.Writer;
import org.roleseal.crypto.naming.Names;

/** Collects what a command has transferred, reports it along the way, and sums it up at the end. */
final class TransferReport {
  private record Failure(String name, int exit, String message) {}

  private record Summary(
      List<FileInfo> files,
      List<FileInfo> unchanged,
      List<FolderReport.LeftOut> leftOut,
      List<FolderReport.LeftAlone> leftAlone,
      List<FolderReport.Shortened> shortened,
      List<FolderReport.Renamed> renamed,
      List<Write> writes,
      List<Failure> failed,
      List<String> unreachable,
      List<String> notTried) {}

  private record Pruning(long pruned, @JsonUnwrapped Summary summary) {}

  private final Report report;
  private final Summary summary =
      new Summary(
          new ArrayList<>(),
          new ArrayList<>(),
          new ArrayList<>(),
          new ArrayList<>(),
          new ArrayList<>(),
          new ArrayList<>(),
          new ArrayList<>(),
          new ArrayList<>(),
          new ArrayList<>(),
          new ArrayList<>());
  private Exit exit = Exit.DONE;
  private @Nullable Stop stopped;

  TransferReport(Report report) {
    this.report = report;
  }

  void add(FileInfo moved) {
    summary.files().add(moved);
  }

  void leftOut(String name, String reason) {
    summary.leftOut().add(new FolderReport.LeftOut(name, reason));
    report.say("Left out " + Names.quote(name) + ", which is " + reason + ".");
  }

  void addUnchanged(FileInfo file) {
    summary.unchanged().add(file);
  }

  void add(Write write) {
    if (write.needsTelling()) {
      summary.writes().add(write);
    }
  }

  /**
   * @param verb what was done to the files: "Stored"
   * @param place where they went: "under 'trial/'"
   * @param remedy how to move a file that was left alone even so
   */
  void add(FolderReport folder, String verb, String place, String remedy) {
    long bytes = folder.moved().stream().mapToLong(FileInfo::size).sum();
    addChange(folder, verb, "(" + bytes + " bytes) " + place, remedy);
  }

  /** The same for work that sends no content. */
  void addChange(FolderReport folder, String verb, String place, String remedy) {
    summary.files().addAll(folder.moved());
    summary.unchanged().addAll(folder.unchanged());
    summary.leftAlone().addAll(folder.leftAlone());
    summary.shortened().addAll(folder.shortened());
    summary.renamed().addAll(folder.renamed());
    summary.writes().addAll(folder.writes());
    summary.unreachable().addAll(folder.unreachable());
    summary.notTried().addAll(folder.notTried());
    if (folder.stoppedBy() != null) {
      stopped = Stop.of(folder.stoppedBy());
    }
    tellOfFiles(folder);
    tellOfSources(folder);
    report.say(
        "%s %s %s; %s unchanged%s."
            .formatted(
                verb,
                files(folder.moved().size()),
                place,
                folder.unchanged().size(),
                folder.leftAlone().isEmpty()
                    ? ""
                    : "; " + folder.leftAlone().size() + " left alone: " + remedy));
  }

  boolean movedAny() {
    return !summary.files().isEmpty();
  }

  /** Notes the failure of a whole file or folder, which ends the command. */
  void stop(String name, IOException cause) {
    stopped = Stop.of(cause);
    summary.failed().add(new Failure(name, stopped.exit().code(), stopped.sentence().orElse("")));
  }

  boolean hasStopped() {
    return stopped != null;
  }

  void notTried(String name) {
    summary.notTried().add(name);
  }

  /** Ends with the code of what stopped the run, or else of the first failure, if any. */
  void finish() throws IOException {
    finish(summary);
  }

  void finishPruning(long versions) throws IOException {
    finish(new Pruning(versions, summary));
  }

  private void finish(Record json) throws IOException {
    report.summary(json);
    if (stopped != null) {
      throw summary.notTried().isEmpty()
          ? stopped
          : new Stop(
              stopped.exit(),
              "%s The run stopped with %s not tried: run this again for the rest."
                  .formatted(stopped.sentence().orElse(""), summary.notTried().size()));
    } else if (exit != Exit.DONE) {
      throw new Stop(
          exit,
          files(summary.failed().size())
              + " failed: mend what is listed above, and run this again for the rest.");
    }
  }

  private void tellOfFiles(FolderReport folder) {
    folder.leftOut().forEach(one -> leftOut(one.name(), one.reason()));
    for (FolderReport.LeftAlone one : folder.leftAlone()) {
      report.say("Left alone " + Names.quote(one.name()) + ", which " + one.reason() + ".");
    }
    for (FolderReport.Shortened one : folder.shortened()) {
      report.say(
          "The name %s is too long here, so its file is '%s'."
              .formatted(Names.quote(one.name()), one.path()));
    }
    for (FolderReport.Renamed one : folder.renamed()) {
      report.say(
          "Moved the local file '%s', as it is now %s."
              .formatted(one.from(), Names.quote(one.name())));
    }
    folder.failures().forEach(failure -> fail(failure.name(), failure.cause()));
  }

  private void tellOfSources(FolderReport folder) {
    for (Writer writer : folder.revokedWriters()) {
      report.say(
          "A writer, %s at %s, or their device has been revoked since."
              .formatted(writer.user(), writer.organisation()));
    }
    for (String partner : folder.unreachable()) {
      report.say(
          "The partner %s did not answer, so any files of theirs are missing."
              .formatted(Names.quote(partner)));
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
