package org.roleseal.ejb.authority.notices;

import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import org.roleseal.crypto.envelope.SavedText;
import org.roleseal.settings.MailSettings;

/** One connection to the mail server, through Jakarta Mail. */
final class Smtp implements AutoCloseable {
  private static final String PATIENCE_MILLIS = "20000";

  private final Session session;
  private final Transport transport;

  /**
   * @param ownHost the name by which this server greets the other
   */
  Smtp(MailSettings server, String ownHost) throws MessagingException, IOException {
    session = Session.getInstance(properties(server, ownHost));
    transport = session.getTransport("smtp");
    Path file = server.passwordFile();
    String password = file == null ? null : SavedText.decode(Files.readAllBytes(file)).strip();
    transport.connect(server.host(), server.port(), server.user(), password);
  }

  /** Empty unless the text is one bare address in ASCII. Users can often set their own. */
  static Optional<InternetAddress> address(String text) {
    try {
      return text.matches("[\\w.!#$%&'*+/=?^`{|}~-]{1,64}@[A-Za-z0-9.-]{1,255}")
          ? Optional.of(new InternetAddress(text, true))
          : Optional.empty();
    } catch (AddressException e) {
      return Optional.empty();
    }
  }

  /** Throws {@link SendFailedException} if the server refuses this one mail. */
  void send(InternetAddress to, String subject, String text) throws MessagingException {
    var message = new MimeMessage(session);
    message.setFrom();
    message.setRecipient(Message.RecipientType.TO, to);
    message.setSubject(subject, "UTF-8");
    message.setText(text, "UTF-8");
    // Keeps absence replies away, by RFC 3834.
    message.setHeader("Auto-Submitted", "auto-generated");
    message.saveChanges();
    if (!transport.isConnected()) {
      throw new MessagingException("The server has closed the connection");
    }
    transport.sendMessage(message, message.getAllRecipients());
  }

  @Override
  public void close() throws MessagingException {
    transport.close();
  }

  private static Properties properties(MailSettings server, String ownHost) {
    String startTls = String.valueOf(server.security() == MailSettings.Security.STARTTLS);
    var properties = new Properties();
    properties.setProperty("mail.from", server.from());
    properties.setProperty("mail.smtp.localhost", ownHost);
    properties.setProperty("mail.smtp.auth", String.valueOf(server.user() != null));
    properties.setProperty("mail.smtp.starttls.enable", startTls);
    properties.setProperty("mail.smtp.starttls.required", startTls);
    properties.setProperty(
        "mail.smtp.ssl.enable", String.valueOf(server.security() == MailSettings.Security.TLS));
    properties.setProperty("mail.smtp.ssl.checkserveridentity", "true");
    for (String timeout : List.of("connectiontimeout", "timeout", "writetimeout")) {
      properties.setProperty("mail.smtp." + timeout, PATIENCE_MILLIS);
    }
    return properties;
  }
}
