package org.roleseal.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.roleseal.client.io.Failures;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.agreement.AgreementMessage;
import org.roleseal.crypto.agreement.Introduction;

/** One organisation's signed offer of an agreement. Only the invited organisation can use it. */
public final class PartnerInvitation {
  private static final String MARK = "roleseal.invitation.";
  private static final Pattern TEXT = Pattern.compile(Pattern.quote(MARK) + "([A-Za-z0-9+/]++)\\.");

  private final Bytes signed;
  private final AgreementMessage message;

  PartnerInvitation(Bytes signed) {
    this.signed = signed;
    message = AgreementMessage.verify(signed);
    if (message.kind() != AgreementMessage.Kind.INVITATION) {
      throw new InvalidInputException(
          "This message is not an invitation: ask the partner for one.");
    }
  }

  /** Finds the {@link #text} in a saved file or mail, however it was wrapped, quoted or encoded. */
  public static PartnerInvitation parse(byte[] saved) throws IOException {
    Matcher found = TEXT.matcher(new String(saved, ISO_8859_1).replaceAll("[^A-Za-z0-9+/.]", ""));
    if (!found.find()) {
      throw new RolesealException.Invalid(
          "There is no whole invitation here: copy it from '"
              + MARK
              + "' to the closing full stop.");
    }
    try {
      Bytes signed = Bytes.of(Base64.getDecoder().decode(found.group(1)));
      return Failures.typed(() -> new PartnerInvitation(signed));
    } catch (IllegalArgumentException e) {
      throw Failures.caused(
          new RolesealException.Damaged("The invitation is damaged: ask for it again."), e);
    }
  }

  /** One line, to pass to the other administrator. */
  public String text() {
    return MARK + Base64.getEncoder().withoutPadding().encodeToString(signed.toArray()) + ".";
  }

  /** The name that the sender gives itself. Only the {@link #fingerprint} shows it to be true. */
  public String sender() {
    return message.from().name();
  }

  /** The same on both sides, for the two administrators to compare by another channel. */
  public String fingerprint() {
    return Introduction.fingerprint(message.from().id(), message.to());
  }

  Bytes signed() {
    return signed;
  }
}
