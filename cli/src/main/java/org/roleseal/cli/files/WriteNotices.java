package org.roleseal.cli.files;

import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.roleseal.api.files.FileInfo;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Write;
import org.roleseal.crypto.naming.Names;

/** Tells a writer how their writes changed who reads those names. */
final class WriteNotices {
  private final Report report;
  private final ZoneId zone;

  WriteNotices(Report report, ZoneId zone) {
    this.report = report;
    this.zone = zone;
  }

  /**
   * An expiry such as {@code 30d} moves every file's end at each run, so such changes are summed up
   * in one line.
   */
  void tell(List<Write> writes) {
    long extended = writes.stream().filter(WriteNotices::onlyEndsLater).count();
    writes.stream().filter(write -> extended == 1 || !onlyEndsLater(write)).forEach(this::tell);
    if (extended > 1) {
      report.say(extended + " of the files have the same roles as before, and a later expiry.");
    }
  }

  void tell(Write write) {
    FileInfo file = write.file();
    String name = Names.quote(file.name());
    FileInfo previous = write.previous();
    if (write.keptAccess()) {
      report.say("%s keeps its own access, for %s.".formatted(name, readers(file)));
    } else if (previous != null) {
      String before = previous.recalled() ? "recalled" : "for " + readers(previous);
      report.say("%s was %s, and is now for %s.".formatted(name, before, readers(file)));
    } else if (write.wasRemoved()) {
      report.say(name + " had been removed, and is stored again as a new file.");
    }
    if (!write.earlierReaders().isEmpty()) {
      report.say(
          "Holders of %s can still open earlier versions of %s. To close those, run: %s"
              .formatted(String.join(", ", write.earlierReaders()), name, shareCommand(file)));
    }
    for (String owner : write.otherOwners()) {
      report.say(
          "%s also has a file called %s. By that name you get yours; others who see both must give an id."
              .formatted(owner, name));
    }
  }

  private static boolean onlyEndsLater(Write write) {
    FileInfo previous = write.previous();
    return previous != null
        && previous.expires() != null
        && write.file().expires() != null
        && Set.copyOf(previous.policy()).equals(Set.copyOf(write.file().policy()))
        && write.earlierReaders().isEmpty()
        && write.otherOwners().isEmpty()
        && !write.keptAccess();
  }

  private String readers(FileInfo file) {
    return String.join(", ", file.policy())
        + (file.expires() == null ? "" : " until " + When.showEnd(file.expires(), zone));
  }

  private String shareCommand(FileInfo file) {
    String options =
        file.policy().stream().map(role -> "--to " + word(role)).collect(Collectors.joining(" "))
            + (file.expires() == null
                ? ""
                : " --expires " + word(When.showEnd(file.expires(), zone)));
    return "roleseal share "
        + (file.name().startsWith("-")
            ? options + " -- " + word(file.name())
            : word(file.name()) + " " + options);
  }

  /** As one word of a POSIX shell. */
  private static String word(String text) {
    return text.matches("[\\w./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
