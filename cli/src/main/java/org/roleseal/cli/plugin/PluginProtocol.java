package org.roleseal.cli.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.roleseal.client.RolesealException;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.envelope.AgeException;
import org.roleseal.crypto.envelope.StanzaChannel;
import org.roleseal.crypto.naming.Names;

/**
 * The plugin's side of age's plugin protocol. It reads all of age's commands, and then sends its
 * own one at a time.
 */
final class PluginProtocol {
  static final int MAX_MEBIBYTES = 32;
  static final int MAX_COMMANDS = 16_384;
  static final int MAX_FILES = 1024;

  private final StanzaChannel channel;

  PluginProtocol(InputStream in, OutputStream out) {
    channel = new StanzaChannel(in, out, MAX_MEBIBYTES << 20);
  }

  /** The first phase: every command up to {@code done}, known or not. */
  List<Stanza> listen() throws IOException {
    List<Stanza> commands = new ArrayList<>();
    for (Stanza next = read(); !next.type().equals("done"); next = read()) {
      if (commands.size() == MAX_COMMANDS) {
        throw tooMany(MAX_COMMANDS + " commands");
      }
      commands.add(next);
    }
    return commands;
  }

  static List<Stanza> only(String type, List<Stanza> commands) {
    return commands.stream().filter(command -> command.type().equals(type)).toList();
  }

  /** The recipient or identity that a command adds. */
  static String argumentOf(Stanza command) {
    if (command.arguments().size() != 1) {
      throw malformed(command);
    }
    return command.arguments().getFirst();
  }

  static InvalidInputException malformed(Stanza command) {
    return new InvalidInputException(
        "The age client sent a malformed " + command.type() + " command: use a current age.");
  }

  static InvalidInputException tooMany(String limit) {
    return new InvalidInputException(
        "The age client sent more than " + limit + ": give it fewer files at a time.");
  }

  /** Sends a command, and fails unless age accepts it. */
  void deliver(String type, List<String> arguments, Bytes body) throws IOException {
    if (!send(type, arguments, body).type().equals("ok")) {
      throw new InvalidInputException(
          "The age client did not accept the " + type + " command: use a current age.");
    }
  }

  /**
   * Sends a message for the user. The answer is ignored, as a client may have nowhere to show it.
   */
  void tell(String sentence) throws IOException {
    send("msg", List.of(), Bytes.utf8(Names.printable(sentence)));
  }

  /** Empty if the client could not ask. */
  Optional<Bytes> askSecret(String prompt) throws IOException {
    Stanza answer = send("request-secret", List.of(), Bytes.utf8(Names.printable(prompt)));
    return answer.type().equals("ok") ? Optional.of(answer.body()) : Optional.empty();
  }

  /** Reports a failure against its cause: {@code internal}, or a kind of input and its indices. */
  void error(Throwable failure, Object... cause) throws IOException {
    List<String> words = Stream.of(cause).map(String::valueOf).toList();
    channel.write(new Stanza("error", words, Bytes.utf8(Names.printable(sentence(failure)))));
    try {
      channel.read();
    } catch (AgeException _) {
      // Nothing depends on the answer, and the error may be that the input cannot be read.
    }
  }

  void finish() throws IOException {
    channel.write(new Stanza("done", List.of(), Bytes.EMPTY));
  }

  private Stanza send(String type, List<String> arguments, Bytes body) throws IOException {
    channel.write(new Stanza(type, arguments, body));
    return read();
  }

  private Stanza read() throws IOException {
    try {
      return channel.read();
    } catch (AgeException e) {
      throw new InvalidInputException(
          "The age client sent something that is not a command, or more than "
              + MAX_MEBIBYTES
              + " MiB: use a current age, with fewer files at a time.");
    }
  }

  private static String sentence(Throwable failure) {
    return switch (failure) {
      case RolesealException _, InvalidInputException _, DamagedException _ ->
          String.valueOf(failure.getMessage());
      case IOException e ->
          "The profile cannot be used ("
              + e.getMessage()
              + "): check ROLESEAL_HOME and its permissions.";
      default -> "Something unexpected went wrong (" + failure + "): please report it.";
    };
  }
}
