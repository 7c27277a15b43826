package org.roleseal.demo;

import static org.roleseal.demo.Cast.HOSPITAL;
import static org.roleseal.demo.Cast.INSTITUTE;
import static org.roleseal.demo.Cast.NEWCOMER;
import static org.roleseal.demo.Narrator.expect;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Access;
import org.roleseal.client.EntryInfo;
import org.roleseal.client.Inspection;
import org.roleseal.client.Members;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;

/**
 * The main job: seal a file to roles in two organisations, open it, work in a space, revoke a
 * reader.
 */
final class Walk {
  private static final String NAME = "demo/study-results.csv";
  private static final String IN_SPACE = "/" + Cast.SPACE + "/results.csv";
  private static final int ROWS = 20_000;

  private interface Reading {
    InputStream open() throws IOException;
  }

  private final Narrator narrator;
  private final People people;
  private final Path original;
  private final Path savedCopy;

  Walk(Narrator narrator, People people, Path files) throws IOException {
    this.narrator = narrator;
    this.people = people;
    original = Files.createDirectories(files).resolve("study-results.csv");
    savedCopy = files.resolve("study-results.csv.age");
  }

  void sealAndOpen() {
    narrator.step(
        "The surgeon seals " + NAME + " to surgeon and institute/researcher.", this::seal);
    readersOpen();
    for (String outsider : List.of("nurse", "finance", Cast.ADMIN)) {
      narrator.step(
          "The hospital's " + outsider + " account tries, by name and with a sealed copy.",
          () -> refused(hospital(outsider)));
    }
  }

  void workInTheSpace() {
    narrator.step(
        "The surgeon stores " + IN_SPACE + ", a name that no server learns.",
        this::storeInTheSpace);
    narrator.step(
        "The nurse and the institute's researcher get it, and finance tries to.",
        () -> {
          same(() -> hospital("nurse").files().get(IN_SPACE));
          return same(
                  () -> people.of(INSTITUTE, "researcher").files().get("//" + HOSPITAL + IN_SPACE))
              + " Refused: "
              + refusal(() -> hospital("finance").files().get(IN_SPACE));
        });
  }

  void revoke() throws IOException {
    Roleseal newcomer = hospital(NEWCOMER);
    Members members = hospital(Cast.ADMIN).members();
    narrator.step(
        "The newcomer is granted surgeon, opens the file and saves a sealed copy.",
        () -> {
          members.grant(NEWCOMER, "surgeon", null);
          saveSealedCopy(newcomer);
          same(() -> newcomer.decrypt(Files.newInputStream(savedCopy)));
          return same(() -> newcomer.files().get(NAME));
        });
    Map<String, List<String>> keysBefore = othersKeys();
    narrator.step(
        "The grant is revoked, and the newcomer tries again, by name and with that copy.",
        () -> {
          members.revoke(NEWCOMER, "surgeon");
          return refused(newcomer);
        });
    narrator.step(
        "The stored file and the others' keys are compared with before.",
        () -> unchanged(keysBefore));
  }

  void afterRestart() {
    readersOpen();
    narrator.step("The newcomer tries once more.", () -> refused(hospital(NEWCOMER)));
  }

  private void readersOpen() {
    narrator.step(
        "The hospital's director, three ranks above surgeon, gets it.",
        () -> same(() -> hospital("director").files().get(NAME)));
    narrator.step(
        "The institute's dean gets it through the institute's own server.",
        () -> same(() -> people.of(INSTITUTE, "dean").files().get(NAME)));
  }

  private String seal() throws IOException {
    Random random = new Random();
    Stream<String> rows =
        IntStream.rangeClosed(1, ROWS)
            .mapToObj(n -> n + "," + (n % 2 == 0 ? "A," : "B,") + random.nextInt(1000));
    Files.write(original, Stream.concat(Stream.of("sample,arm,reading"), rows).toList());
    try (InputStream plaintext = Files.newInputStream(original)) {
      FileInfo stored =
          hospital("surgeon")
              .files()
              .put(NAME, Access.to("surgeon", "institute/researcher"), plaintext);
      saveSealedCopy(hospital("surgeon"));
      Inspection.Seal seal = hospital("surgeon").versions().inspect(stored).seal();
      expect(seal != null && seal.format() == 2, "The file is not in the post-quantum format 2.");
      return "Stored %d bytes as version %d in the post-quantum format 2, for %s."
          .formatted(stored.size(), stored.version(), String.join(" and ", stored.policy()));
    }
  }

  /** It replaces whatever an earlier run, or someone who tried the demo, has left there. */
  private String storeInTheSpace() throws IOException {
    Roleseal surgeon = hospital("surgeon");
    long latest =
        surgeon.entries().list("/" + Cast.SPACE).entries().stream()
            .filter(entry -> entry.name().equalsIgnoreCase(IN_SPACE))
            .mapToLong(EntryInfo::version)
            .sum();
    try (InputStream plaintext = Files.newInputStream(original)) {
      return "Stored as version "
          + surgeon.files().put(IN_SPACE, latest, plaintext).version()
          + ".";
    }
  }

  private String same(Reading reading) throws IOException {
    byte[] opened = all(reading);
    expect(
        Arrays.equals(opened, Files.readAllBytes(original)),
        "The bytes differ from those that were sealed.");
    return "Opened: the same " + opened.length + " bytes.";
  }

  private String refused(Roleseal reader) throws IOException {
    refusal(() -> reader.files().get(NAME));
    return "Refused both times: " + refusal(() -> reader.decrypt(Files.newInputStream(savedCopy)));
  }

  private static String refusal(Reading reading) throws IOException {
    try {
      all(reading);
    } catch (RolesealException.NotAllowed | RolesealException.NotFound e) {
      return String.valueOf(e.getMessage());
    }
    throw new IOException("The file opened for someone who should have been refused.");
  }

  private String unchanged(Map<String, List<String>> keysBefore) throws IOException {
    expect(
        Arrays.equals(all(sealed(hospital("director"))), Files.readAllBytes(savedCopy)),
        "The stored file has changed.");
    expect(othersKeys().equals(keysBefore), "Someone else's keys have changed.");
    return "The file is the same byte for byte, and none of the other %d devices has a new key."
        .formatted(keysBefore.size());
  }

  private Map<String, List<String>> othersKeys() throws IOException {
    Map<String, List<String>> keys = new HashMap<>();
    for (Map.Entry<String, Roleseal> person : people.byProfile().entrySet()) {
      keys.put(person.getKey(), person.getValue().memberships());
    }
    keys.remove(HOSPITAL + "-" + NEWCOMER);
    return keys;
  }

  private void saveSealedCopy(Roleseal reader) throws IOException {
    Files.write(savedCopy, all(sealed(reader)));
  }

  private static Reading sealed(Roleseal reader) {
    return () -> reader.files().sealed(reader.files().find(NAME));
  }

  private static byte[] all(Reading reading) throws IOException {
    try (InputStream in = reading.open()) {
      return in.readAllBytes();
    }
  }

  private Roleseal hospital(String account) {
    return people.of(HOSPITAL, account);
  }
}
