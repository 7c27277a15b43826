package org.roleseal.client;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.roleseal.client.io.Failures;
import org.roleseal.client.reading.SignedPayload;
import org.roleseal.client.session.BoardCache;
import org.roleseal.client.signin.SignIn;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.envelope.Armor;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.Identities;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.stanza.Contents;
import org.roleseal.crypto.stanza.QuantumSafety;
import org.roleseal.crypto.stanza.RoleStanza;

/** What can be done with a sealed file, binary or armored, without a sign-in. */
public final class SealedFiles {
  private SealedFiles() {}

  /**
   * Opens any age file for a hybrid or an X25519 key. Keys of other kinds are passed over. Closing
   * the result closes the file.
   *
   * @param identityFiles what each holds, as {@code roleseal keygen} or {@code age-keygen} writes
   *     it
   */
  public static Plaintext decrypt(List<Secret> identityFiles, InputStream file) throws IOException {
    try (Identities identities = Failures.typed(() -> Identities.parse(identityFiles))) {
      return open(identities, file);
    }
  }

  private static Plaintext open(Identities identities, InputStream file) throws IOException {
    return Failures.typed(
        () -> {
          InputStream binary = Armor.decodeIfArmored(file);
          Header header = Header.read(binary);
          InputStream payload =
              RoleStanza.allIn(header).stream()
                  .findFirst()
                  .map(stanza -> SignedPayload.of(stanza, binary))
                  .orElse(binary);
          var whole = new SequenceInputStream(header.encode().stream(), payload);
          return new Plaintext(identities.decrypt(whole), null, false);
        });
  }

  /**
   * Reads the file to its end, and checks what its writer signed. Names come from the profile's
   * boards, which are fetched if it is signed in.
   */
  public static Inspection inspect(Profile profile, InputStream file) throws IOException {
    return Failures.typed(
        () -> {
          InputStream binary = Armor.decodeIfArmored(file);
          Header header = Header.read(binary);
          List<RoleStanza> ours = RoleStanza.allIn(header);
          Optional<RoleStanza> stanza = ours.stream().findFirst();
          InputStream payload =
              stanza.map(signed -> SignedPayload.of(signed, binary)).orElse(binary);
          long size = Payload.plaintextLength(payload.transferTo(OutputStream.nullOutputStream()));
          List<String> types = header.stanzas().stream().map(Stanza::type).toList();
          return new Inspection(
              types,
              size,
              stanza.isEmpty() ? null : seal(profile, ours),
              QuantumSafety.holdsFor(header));
        });
  }

  /** Of several stanzas, the first gives the writer, and all give the policy. */
  private static Inspection.Seal seal(Profile profile, List<RoleStanza> stanzas)
      throws IOException {
    Optional<Account> account = accountOf(profile);
    Optional<Boards> boards =
        account.isEmpty()
            ? Optional.empty()
            : SignIn.session(profile.store(), account.get(), InstantSource.system())
                .boards()
                .forNames();
    return seal(stanzas, account, boards, stanzas.getFirst().contents().binding() != null);
  }

  static Inspection.Seal seal(
      List<RoleStanza> stanzas,
      Optional<Account> account,
      Optional<Boards> boards,
      boolean contentChecked) {
    RoleStanza stanza = stanzas.getFirst();
    OrganisationId origin = stanza.capsule().origin();
    Optional<String> name =
        account
            .filter(own -> OrganisationId.parse(own.organisationId()).equals(origin))
            .map(Account::organisation)
            .or(() -> boards.flatMap(known -> BoardCache.partnerName(known, origin)));
    Policy policy = Policy.joining(stanzas.stream().map(one -> one.capsule().policy()).toList());
    Contents contents = stanza.contents();
    return new Inspection.Seal(
        name.orElse(origin.toString()),
        origin.toString(),
        name.isPresent(),
        stanza.writer().userName(),
        stanza.writer().userId(),
        contents.written(),
        contents.expires(),
        boards.map(known -> known.describe(policy)).orElseGet(() -> ids(policy)),
        contentChecked,
        stanzas.stream().mapToInt(RoleStanza::format).min().orElseThrow());
  }

  /**
   * Empty if the profile is locked and no passphrase is given. Ids are then shown in place of
   * names.
   */
  private static Optional<Account> accountOf(Profile profile) throws IOException {
    try {
      return SignIn.in(profile.store()).map(SignIn::account);
    } catch (RolesealException.NotAllowed locked) {
      return Optional.empty();
    }
  }

  private static List<String> ids(Policy policy) {
    return policy.roles().entrySet().stream()
        .flatMap(named -> named.getValue().stream().map(role -> named.getKey() + "/" + role))
        .toList();
  }
}
