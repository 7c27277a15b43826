package org.roleseal.client.http;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.imports.ImportEvent;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Failures;
import org.roleseal.client.port.AuthorityPort;
import org.roleseal.crypto.InvalidInputException;

/** Reads an import's answer, which has one event on each line. */
final class ImportLines implements AuthorityPort.ImportEvents {
  private static final int MAX_LINE_LENGTH = 1 << 20;

  private final InputStream answer;

  ImportLines(InputStream answer) {
    this.answer = new BufferedInputStream(answer);
  }

  @Override
  public ImportEvent next() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next; (next = answer.read()) != '\n'; line.write(next)) {
      if (next < 0) {
        throw new RolesealException.Unreachable(
            "The server's answer was cut off. It makes all of the changes or none: a dry run shows"
                + " what is left to import.");
      } else if (line.size() > MAX_LINE_LENGTH) {
        throw Failures.unreadableAnswer();
      }
    }
    try {
      return Json.read(line.toByteArray(), ImportEvent.class);
    } catch (InvalidInputException e) {
      throw Failures.caused(Failures.unreadableAnswer(), e);
    }
  }

  @Override
  public void close() throws IOException {
    answer.close();
  }
}
