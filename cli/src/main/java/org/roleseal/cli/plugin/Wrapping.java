package org.roleseal.cli.plugin;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.roleseal.client.RolesealException;
import org.roleseal.client.Stanzas;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.stanza.QuantumSafety;
import org.roleseal.crypto.stanza.RoleRecipient;

/** The state machine {@code recipient-v1}: each file gets one stanza for all the roles named. */
final class Wrapping {
  private final PluginProtocol age;
  private final User user;
  private final List<Stanza> commands;

  Wrapping(PluginProtocol age, User user, List<Stanza> commands) {
    this.age = age;
    this.user = user;
    this.commands = commands;
  }

  void run() throws IOException {
    List<Stanza> added = PluginProtocol.only("add-recipient", commands);
    List<RoleRecipient> recipients = parse(added);
    boolean noIdentities = refuseIdentities();
    if (!noIdentities || recipients.size() < added.size()) {
      return;
    }
    List<FileKey> keys = fileKeys();
    try {
      wrap(recipients, keys);
    } finally {
      keys.forEach(FileKey::close);
    }
  }

  /** Reports and leaves out those that are not recipients. */
  private List<RoleRecipient> parse(List<Stanza> added) throws IOException {
    List<RoleRecipient> recipients = new ArrayList<>();
    for (int i = 0; i < added.size(); i++) {
      try {
        recipients.add(RoleRecipient.parse(PluginProtocol.argumentOf(added.get(i))));
      } catch (InvalidInputException e) {
        age.error(e, "recipient", i);
      }
    }
    return recipients;
  }

  /** Reports each identity as an error, and returns whether there were none. */
  private boolean refuseIdentities() throws IOException {
    int identities = PluginProtocol.only("add-identity", commands).size();
    for (int i = 0; i < identities; i++) {
      age.error(
          new InvalidInputException(
              "An identity names no roles to seal to: give -r with what 'roleseal recipient ROLE'"
                  + " prints."),
          "identity",
          i);
    }
    return identities == 0;
  }

  private List<FileKey> fileKeys() {
    List<Stanza> files = PluginProtocol.only("wrap-file-key", commands);
    if (files.size() > PluginProtocol.MAX_FILES) {
      throw PluginProtocol.tooMany(PluginProtocol.MAX_FILES + " files");
    }
    return files.stream().map(file -> FileKey.of(Secret.owning(file.body().toArray()))).toList();
  }

  private void wrap(List<RoleRecipient> recipients, List<FileKey> keys) throws IOException {
    var joined =
        new RoleRecipient(Policy.joining(recipients.stream().map(RoleRecipient::policy).toList()));
    Stanzas client = user.signedIn();
    List<List<Stanza>> files;
    try {
      files = client.wrap(joined.toString(), keys.stream().map(FileKey::secret).toList());
    } catch (RolesealException.Invalid e) {
      blame(client, recipients, e);
      return;
    }
    if (!PluginProtocol.only("extension-labels", commands).isEmpty()) {
      age.deliver("labels", labels(files), Bytes.EMPTY);
    }
    for (int file = 0; file < files.size(); file++) {
      for (Stanza stanza : files.get(file)) {
        List<String> words = new ArrayList<>(List.of(Integer.toString(file), stanza.type()));
        words.addAll(stanza.arguments());
        age.deliver("recipient-stanza", words, stanza.body());
      }
    }
  }

  /**
   * age joins only recipients that have the same labels. So this one keeps a classical key from
   * undoing the roles' stanza, and is left out where a classical recovery key has undone it.
   */
  private static List<String> labels(List<List<Stanza>> files) {
    boolean postQuantum =
        !files.isEmpty() && files.stream().flatMap(List::stream).allMatch(QuantumSafety::holdsFor);
    return postQuantum ? List.of("postquantum") : List.of();
  }

  /**
   * Reports the first recipient that fails by itself. If none does, as when only all together pass
   * a limit, the original failure is thrown.
   */
  private void blame(Stanzas client, List<RoleRecipient> recipients, RolesealException whole)
      throws IOException {
    for (int i = 0; i < recipients.size(); i++) {
      try {
        client.wrap(recipients.get(i).toString(), List.of());
      } catch (RolesealException.Invalid e) {
        age.error(e, "recipient", i);
        return;
      }
    }
    throw whole;
  }
}
