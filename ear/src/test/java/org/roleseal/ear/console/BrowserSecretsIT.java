package org.roleseal.ear.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.fixture.WholeFiles.random;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.roleseal.api.wire.people.DeviceKeys;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.fixture.Haystack;
import org.roleseal.fixture.WholeFiles;

/** What a browser sends and keeps of the files that it seals and opens. */
class BrowserSecretsIT extends InABrowser {

  /** What is stored of the device, and its secrets as a script of the console could get them. */
  private static final String STORED =
      """
      async () => {
        const done = request => new Promise(resolve => request.onsuccess = () => resolve(request.result));
        const records = (await done(indexedDB.open('roleseal'))).transaction('records').objectStore('records');
        const [places, values] = await Promise.all([done(records.getAllKeys()), done(records.getAll())]);
        const at = places.findIndex(place => place.startsWith('device/'));
        const device = values[at];
        const unlocked = async ({ key, iv, secrets }, place) => {
          const additionalData = new TextEncoder().encode(place);
          const plain = await crypto.subtle.decrypt({ name: 'AES-GCM', iv, additionalData }, key, secrets);
          return new Uint8Array(plain).toBase64();
        };
        const exported = ({ key }) => crypto.subtle.exportKey('raw', key).then(() => 'yes', error => error.name);
        const folder = await navigator.storage.getDirectory();
        return {
          id: device.id,
          secrets: await unlocked(device, places[at]),
          kemSeed: await unlocked(device.kem, 'kem/' + places[at]),
          exported: [await exported(device), await exported(device.kem)].join(),
          fields: [device, device.kem].map(record => Object.keys(record).sort()).join(' '),
          kinds: [...new Set(places.map(place => place.split('/')[0]))].join(),
          elsewhere: [...await caches.keys(), ...await Array.fromAsync(folder.keys())].join(),
        };
      }
      """;

  @Test
  void noNameIsInWhatAProxyLogsOfAnyClientOrPartner() throws IOException {
    Path scan = Files.write(disk.resolve("scan"), random(10));
    surgeon.folder(folder).seal(List.of(scan), "surgeon", "institute/dean");
    surgeon.open("scan");
    world.hospital.as("director").ok("ls", folder);
    world.institute.as("dean").ok("get", folder + "/scan", "-o", "-");

    List<String> naming =
        (world.hospital.heard().bytes() + world.institute.heard().bytes())
            .lines()
            .filter(line -> line.contains(folder))
            .toList();
    assertThat(naming).anyMatch(line -> line.matches("(?i)Roleseal-Query: .*"));
    // A request's first line follows the body of the one before it without a break.
    Pattern logged = Pattern.compile("(?i)(^Referer: |(GET|POST|PUT|DELETE) /)\\S*" + folder);
    assertThat(naming).noneMatch(logged.asPredicate());
  }

  @Test
  void noPlaintextOrSecretLeavesTheBrowserOrStaysInIt() throws IOException {
    byte[] content = random(3000);
    surgeon
        .folder(folder)
        .seal(List.of(Files.write(disk.resolve("scan"), content)), "surgeon", "institute/dean");
    assertThat(surgeon.open("scan")).isEqualTo(content);

    @SuppressWarnings("unchecked") // The script gives an object of texts.
    var stored = (Map<String, String>) tab.page().evaluate(STORED);
    Roleseal director = world.hospital.as("director").client();
    byte[] copy = WholeFiles.sealedCopy(director, folder + "/scan");
    byte[] device = Base64.getDecoder().decode(stored.get("secrets"));
    byte[] kemSeed = Base64.getDecoder().decode(stored.get("kemSeed"));
    DeviceKeys issued =
        world
            .hospital
            .call("surgeon", "/authority/devices/" + stored.get("id") + "/keys")
            .get()
            .as(DeviceKeys.class);
    byte[] fileKey =
        director
            .stanzas()
            .unwrap(Header.read(new ByteArrayInputStream(copy)).stanzas())
            .fileKey()
            .reveal();
    Haystack heard = new Haystack(world.hospital.heard().bytes() + world.institute.heard().bytes());

    assertThat(heard.contains(Arrays.copyOfRange(copy, copy.length - 32, copy.length)))
        .as("the recording has the sealed upload")
        .isTrue();
    KemPublicKey kemKey = KemKeyPair.decode(Secret.owning(kemSeed.clone())).publicKey();
    assertThat(heard.contains(kemKey.value().toArray()))
        .as("the recording has the public half of the stored seed")
        .isTrue();
    assertThat(
            List.of(
                Arrays.copyOf(content, 32),
                fileKey,
                Arrays.copyOf(device, 32),
                Arrays.copyOfRange(device, 32, 64),
                kemSeed,
                issued.roleKeys().getFirst().key().reveal()))
        .noneMatch(heard::contains);
    assertThat(stored)
        .containsEntry("exported", "InvalidAccessError,InvalidAccessError")
        .containsEntry("fields", "id,iv,kem,key,name,secrets iv,key,secrets")
        .containsEntry("kinds", "boards,device,format,pin,seen")
        .containsEntry("elsewhere", "");
  }
}
