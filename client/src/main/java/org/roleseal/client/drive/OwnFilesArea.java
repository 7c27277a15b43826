package org.roleseal.client.drive;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.FolderPage;
import org.roleseal.client.DriveNotice;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Failures;
import org.roleseal.client.io.HashedName;
import org.roleseal.client.lookup.GatewayChecks;
import org.roleseal.client.lookup.Lookup;
import org.roleseal.client.queue.Errors;
import org.roleseal.client.queue.Fresh;
import org.roleseal.client.queue.NameNotes;
import org.roleseal.client.queue.Stat;
import org.roleseal.client.queue.Volume;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.Names;

/**
 * The own files that the user may see, as a tree that can only be read.
 *
 * <p>Their names are flat, and each owner's own, so they may clash. A folder keeps its name. So
 * does a file that is alone, or is the user's, as for {@code get}. Any other gets its owner and id
 * in its name, so that a plain name never stands for one of several colleagues' files.
 */
final class OwnFilesArea implements Area {
  private static final String PATH = "/" + SpaceList.OWN_FILES;
  private static final int MOST_FOLDERS = 64;

  /** What lies directly in a folder, by the names that the drive shows. */
  private record Contents(Set<String> folders, Map<String, FileInfo> files) {}

  private final Surroundings around;
  private final Lookup lookup;
  private final LinkedHashMap<String, Fresh<Contents>> known = new LinkedHashMap<>();

  OwnFilesArea(Surroundings around) {
    this.around = around;
    lookup = new Lookup(around.session());
  }

  @Override
  public Item attributes(List<String> names) throws IOException {
    return fileAt(names).map(this::itemOf).orElseGet(() -> folder(names));
  }

  @Override
  public List<String> list(List<String> names) throws IOException {
    if (fileAt(names).isPresent()) {
      throw Errors.notAFolder();
    }
    Contents contents = contentsOf(names);
    return Stream.concat(contents.folders().stream(), contents.files().keySet().stream()).toList();
  }

  @Override
  public Handle open(List<String> names, OpenMode mode) throws IOException {
    FileInfo listed = fileAt(names).orElseThrow(Errors::isAFolder);
    FileInfo file;
    try {
      file = lookup.latest(listed);
    } catch (RolesealException e) {
      throw Failures.withName(e, listed.name(), listed.id());
    }
    Readers.Reader reader = around.readers().reader();
    reader.check(file);
    return new FixedVersion(file, itemOf(file), reader);
  }

  @Override
  public String referenceOf(List<String> names) {
    return PATH;
  }

  @Override
  public Volume toChange() throws IOException {
    throw Surroundings.readOnly("Own files can only be read on a drive: save into a space.");
  }

  private record FixedVersion(FileInfo file, Item attributes, Readers.Reader reader)
      implements Handle {
    @Override
    public int read(long position, ByteBuffer into) throws IOException {
      return reader.read(file, position, into);
    }

    @Override
    public long size() {
      return file.size();
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }

  /** Empty for a folder. */
  private Optional<FileInfo> fileAt(List<String> names) throws IOException {
    if (names.isEmpty()) {
      return Optional.empty();
    }
    Contents above = contentsOf(names.subList(0, names.size() - 1));
    String name = Names.nfc(names.getLast());
    if (!above.folders().contains(name) && !above.files().containsKey(name)) {
      throw Errors.missing();
    }
    return Optional.ofNullable(above.files().get(name));
  }

  private Contents contentsOf(List<String> names) throws IOException {
    String folder;
    try {
      folder = names.isEmpty() ? "" : Names.checkFileName(String.join("/", names));
    } catch (InvalidInputException e) {
      throw Errors.missing();
    }
    Fresh<Contents> contents;
    synchronized (known) {
      contents = known.computeIfAbsent(folder, _ -> around.fresh(PATH, () -> fetch(folder)));
      known.putLast(folder, contents);
      if (known.size() > MOST_FOLDERS) {
        known.pollFirstEntry();
      }
    }
    return contents.get();
  }

  private Contents fetch(String folder) throws IOException {
    FolderPage listed = around.session().gateway().folder(folder.isEmpty() ? null : folder);
    for (String partner : listed.unreachable()) {
      String sentence = "The partner %s did not answer, so its files are missing: try again later.";
      around.log().tell(new DriveNotice(PATH, PATH, sentence.formatted(Names.quote(partner))));
    }
    var contents = new Contents(new LinkedHashSet<>(), new LinkedHashMap<>());
    for (String one : listed.folders()) {
      contents.folders().add(nameIn(folder, one));
    }
    Map<String, List<FileInfo>> named = new LinkedHashMap<>();
    for (FileInfo file : listed.items()) {
      GatewayChecks.FILES.check(file);
      named.computeIfAbsent(nameIn(folder, file.name()), _ -> new ArrayList<>()).add(file);
    }
    named.forEach((name, files) -> givePlainName(contents, name, files));
    Set<String> used = new HashSet<>(contents.folders());
    used.addAll(named.keySet());
    named.forEach((name, files) -> files.forEach(one -> giveLongName(contents, name, one, used)));
    return contents;
  }

  /** Takes the file that gets it out of the list. */
  private void givePlainName(Contents contents, String name, List<FileInfo> files) {
    if (!contents.folders().contains(name)) {
      files.stream()
          .filter(one -> files.size() == 1 || lookup.isOwn(one))
          .findFirst()
          .ifPresent(one -> contents.files().put(name, one));
      files.remove(contents.files().get(name));
    }
  }

  /** A file that someone has named just so must not be taken for this one, so neither gets it. */
  private static void giveLongName(
      Contents contents, String name, FileInfo file, Set<String> used) {
    String wanted = NameNotes.add(name, file.owner(), file.id().substring(0, 8));
    while (!used.add(wanted)) {
      FileInfo namesake = contents.files().remove(wanted);
      if (namesake != null) {
        giveLongName(contents, wanted, namesake, used);
      }
      wanted = NameNotes.add(name, file.owner(), HashedName.of(wanted, file.originId(), file.id()));
    }
    contents.files().put(wanted, file);
  }

  private static String nameIn(String folder, String whole) throws RolesealException {
    String prefix = folder.isEmpty() ? "" : folder + "/";
    String name = whole.substring(whole.lastIndexOf('/') + 1);
    GatewayChecks.checkUnder(prefix + name, whole);
    return name;
  }

  private Item itemOf(FileInfo file) {
    return around.item(
        new Stat(file.id(), false, file.size(), file.version(), file.written(), false), false);
  }

  private Item folder(List<String> names) {
    return around.folder(HashedName.of(PATH, Names.nfc(String.join("/", names))), false);
  }
}
