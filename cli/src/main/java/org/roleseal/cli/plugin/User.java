package org.roleseal.cli.plugin;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.roleseal.client.Passphrase;
import org.roleseal.client.Profile;
import org.roleseal.client.Roleseal;
import org.roleseal.client.Stanzas;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.naming.Names;

/** The user who runs age, signed in with the profile that their environment names. */
record User(Map<String, String> environment, PluginProtocol age) {
  Stanzas signedIn() throws IOException {
    // age starts a plugin in the temporary folder, where anyone could have left a profile.
    if (!Profile.home(environment).isAbsolute()) {
      throw new InvalidInputException(
          "age runs its plugins in another folder: set ROLESEAL_HOME to an absolute path.");
    }
    Profile profile = Profile.from(environment);
    return Roleseal.open(profile.withPassphrase(() -> passphrase(profile))).stanzas();
  }

  private Optional<Secret> passphrase(Profile profile) throws IOException {
    Optional<Secret> given = Passphrase.from(environment).get();
    return given.isPresent()
        ? given
        : age.askSecret("Passphrase of the Roleseal profile " + Names.quote(profile.name()) + ":")
            .map(answer -> Passphrase.saved(answer.toArray()));
  }
}
