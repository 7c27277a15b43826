package org.roleseal.cli.plugin;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.RolesealException;
import org.roleseal.client.Stanzas;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.envelope.Bech32;
import org.roleseal.crypto.stanza.RoleStanza;

/** The state machine {@code identity-v1}. The one identity is empty, and means the profile. */
final class Unwrapping {
  private static final String IDENTITY = Bech32.encode("AGE-PLUGIN-ROLESEAL-", new byte[0]);

  private final PluginProtocol age;
  private final User user;
  private final List<Stanza> commands;
  private @Nullable Stanzas client;

  Unwrapping(PluginProtocol age, User user, List<Stanza> commands) {
    this.age = age;
    this.user = user;
    this.commands = commands;
  }

  void run() throws IOException {
    SortedMap<Integer, List<Stanza>> files = files();
    if (checkIdentities()) {
      for (Map.Entry<Integer, List<Stanza>> file : files.entrySet()) {
        open(file.getKey(), file.getValue());
      }
    }
  }

  /** Each file's stanzas, as they stand in its header. */
  private SortedMap<Integer, List<Stanza>> files() {
    SortedMap<Integer, List<Stanza>> files = new TreeMap<>();
    for (Stanza command : PluginProtocol.only("recipient-stanza", commands)) {
      List<String> words = command.arguments();
      int file =
          words.size() >= 2 && words.getFirst().matches("[0-9]{1,9}")
              ? Integer.parseInt(words.getFirst())
              : -1;
      if (file < (files.isEmpty() ? 0 : files.lastKey())) {
        throw PluginProtocol.malformed(command);
      }
      files
          .computeIfAbsent(file, _ -> new ArrayList<>())
          .add(new Stanza(words.get(1), words.subList(2, words.size()), command.body()));
    }
    if (files.size() > PluginProtocol.MAX_FILES) {
      throw PluginProtocol.tooMany(PluginProtocol.MAX_FILES + " files");
    }
    return files;
  }

  /** Returns whether there is an identity, and none but ours. */
  private boolean checkIdentities() throws IOException {
    List<Stanza> added = PluginProtocol.only("add-identity", commands);
    boolean usable = !added.isEmpty();
    for (int i = 0; i < added.size(); i++) {
      if (!PluginProtocol.argumentOf(added.get(i)).equalsIgnoreCase(IDENTITY)) {
        usable = false;
        age.error(
            new InvalidInputException("This is not Roleseal's identity: use age -d -j roleseal."),
            "identity",
            i);
      }
    }
    return usable;
  }

  private void open(int file, List<Stanza> stanzas) throws IOException {
    List<Stanza> ours = new ArrayList<>();
    boolean intact = true;
    for (int i = 0; i < stanzas.size(); i++) {
      try {
        if (RoleStanza.of(stanzas.get(i)).isPresent()) {
          ours.add(stanzas.get(i));
        }
      } catch (DamagedException e) {
        age.error(e, "stanza", file, i);
        intact = false;
      }
    }
    if (intact && !ours.isEmpty()) {
      unwrap(file, ours, stanzas.stream().map(Stanza::type).toList().indexOf(RoleStanza.TYPE));
    }
  }

  private void unwrap(int file, List<Stanza> ours, int firstIndex) throws IOException {
    if (client == null) {
      client = user.signedIn();
    }
    try (Stanzas.Unwrapped opened = client.unwrap(ours)) {
      if (opened.writer().revoked()) {
        age.tell("The file's writer, or their device, has been revoked.");
      }
      age.deliver("file-key", List.of(Integer.toString(file)), Bytes.of(opened.fileKey().reveal()));
    } catch (RolesealException.NotAllowed | RolesealException.NotFound e) {
      // An error would stop age from trying the user's other identities.
      age.tell(String.valueOf(e.getMessage()));
    } catch (RolesealException.Damaged e) {
      age.error(e, "stanza", file, firstIndex);
    }
  }
}
