package org.roleseal.ejb.node;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.roleseal.crypto.envelope.SavedText;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.settings.Settings;
import org.roleseal.settings.WrongSetting;

/**
 * A file outside the databases that tells of the first start. With it, an empty database has been
 * lost or mistaken, and must not become a new organisation under the old name.
 */
@Dependent
public class FirstStart {
  @Inject private Settings settings;

  public boolean isPast() {
    return !Files.notExists(settings.organisationIdFile());
  }

  /** Stops the start if an earlier one served another organisation. */
  public void confirm(OrganisationId id) {
    String earlier = read();
    if (earlier.isEmpty()) {
      write(id + "\n");
    } else if (!earlier.equals(id.toString())) {
      throw new IllegalStateException(
          "The database is that of another organisation than %s names: correct its address."
              .formatted(settings.organisationIdFile()));
    }
  }

  /** A public zone learns its organisation only later, so its file is empty. */
  public void confirmWithoutId() {
    if (!isPast()) {
      write("");
    }
  }

  private String read() {
    try {
      return isPast()
          ? SavedText.decode(Files.readAllBytes(settings.organisationIdFile())).strip()
          : "";
    } catch (IOException e) {
      throw unusable();
    }
  }

  private void write(String text) {
    Path file = settings.organisationIdFile();
    try {
      Path draft = Files.createTempFile(file.getParent(), "organisation", null);
      Files.writeString(draft, text, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw unusable();
    }
  }

  private static WrongSetting unusable() {
    return new WrongSetting(
        "organisation-id-file", "is wrong: set it to a file that the server can read and write");
  }
}
