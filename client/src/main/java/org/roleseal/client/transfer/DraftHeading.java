package org.roleseal.client.transfer;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.roleseal.crypto.naming.Ids;

/**
 * The first line of a download's journal.
 *
 * @param draft the file that the download is written to
 * @param owner the local user who made that file
 * @param content says which payload of which version of which file it holds
 */
public record DraftHeading(URI draft, String owner, String content) {
  private static final Pattern NAME = Pattern.compile("\\.roleseal-[0-9a-f]{32}\\.part");

  public static Path newDraftBeside(Path target) {
    return target.resolveSibling(".roleseal-" + Ids.random() + ".part");
  }

  public static boolean isDraft(Path path) {
    return NAME.matcher(String.valueOf(path.getFileName())).matches();
  }

  public static void remove(Path draft) {
    try {
      Files.deleteIfExists(draft);
    } catch (IOException e) {
      // The draft's folder may have become read-only, which must not stop other transfers.
    }
  }
}
