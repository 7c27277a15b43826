package org.roleseal.cli.files;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import org.roleseal.cli.invocation.Output;
import org.roleseal.cli.invocation.Report;
import org.roleseal.client.Plaintext;
import org.roleseal.client.Writer;
import org.roleseal.crypto.naming.Names;

/**
 * The report of a file that a command opened and wrote.
 *
 * @param writer null where the file was not opened through a role
 * @param contentSigned whether the writer's signature covered the content as well as the header
 */
record OutputReport(
    String output, long size, @Nullable Writer writer, @Nullable Boolean contentSigned) {
  static OutputReport copy(Plaintext plaintext, Output output, OutputStream out)
      throws IOException {
    long size = plaintext.transferTo(out);
    Writer writer = plaintext.writer().orElse(null);
    return new OutputReport(
        output.toString(), size, writer, writer == null ? null : plaintext.contentSigned());
  }

  /**
   * Reports the outcome, unless the content went to standard output, which must hold nothing else.
   */
  void tell(Report report, Output target) throws IOException {
    if (writer != null && writer.revoked()) {
      report.say("Its writer, " + writerName(writer) + ", or their device has been revoked.");
    }
    if (!target.isStandard()) {
      report.outcome(
          this, "Wrote " + size + " bytes to " + Names.quote(output) + signature() + ".");
    }
  }

  private String signature() {
    if (writer == null) {
      return "";
    }
    return Boolean.TRUE.equals(contentSigned)
        ? ", signed by " + writerName(writer)
        : "; its header, but not its content, is signed by " + writerName(writer);
  }

  private static String writerName(Writer writer) {
    return writer.user() + " at " + writer.organisation();
  }
}
