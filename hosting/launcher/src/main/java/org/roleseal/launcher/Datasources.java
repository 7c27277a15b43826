package org.roleseal.launcher;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.roleseal.api.Side;
import org.roleseal.settings.SettingsSource;
import org.roleseal.settings.StorageSettings;
import org.roleseal.settings.WrongSetting;

/** WildFly's datasources for a server's settings, as they go into its standalone.xml. */
final class Datasources {
  /**
   * H2 closes when a write fails, as on a full disk, and only a new connection opens it again. It
   * takes a statement to notice.
   */
  private static final String EMBEDDED =
      """
      <driver>h2</driver>
      <pool><min-pool-size>1</min-pool-size><max-pool-size>64</max-pool-size></pool>
      <validation>
        <check-valid-connection-sql>select 1</check-valid-connection-sql>
        <validate-on-match>true</validate-on-match>
      </validation>
      """;

  private Datasources() {}

  /** Holds the passwords, so it goes only into a file that is its owner's alone. */
  static String xml(Properties settings) {
    var source = new SettingsSource(settings, Map.of());
    StorageSettings storage = StorageSettings.from(source);
    String zone = settings.getProperty("roleseal.zone", "").strip();
    Path data = Path.of(settings.getProperty("roleseal.data"));
    var xml = new StringBuilder();
    for (Side side : Side.values()) {
      boolean absent = zone.equalsIgnoreCase(side == Side.AUTHORITY ? "public" : "private");
      if (absent && storage.database(side) != null) {
        throw new WrongSetting(
            side.word() + "-database-url", "is the other zone's: remove it and its password here");
      }
      Database database = absent ? Database.absent(side) : Database.of(side, data, storage);
      xml.append(datasource(side, database, storage.connections()));
    }
    xml.append("<drivers><driver name=\"h2\" module=\"com.h2database.h2\"/>");
    if (storage.authority() != null || storage.gateway() != null) {
      xml.append("<driver name=\"postgresql\" module=\"org.postgresql\"/>");
    }
    return xml.append("</drivers>").toString();
  }

  private static String datasource(Side side, Database database, int connections) {
    return """
    <datasource jndi-name="java:jboss/datasources/Roleseal%s" pool-name="%s">
    <connection-url>%s</connection-url>
    %s</datasource>
    """
        .formatted(
            side == Side.AUTHORITY ? "Authority" : "Gateway",
            side.word(),
            literal(database.url()),
            database.isEmbedded() ? EMBEDDED : postgresql(database, connections));
  }

  /** Each connection is tried before use, so the server recovers when the database is back. */
  private static String postgresql(Database database, int connections) {
    Password password = database.password();
    return """
    <driver>postgresql</driver>
    <connection-property name="ApplicationName">roleseal</connection-property>
    <connection-property name="tcpKeepAlive">true</connection-property>
    <connection-property name="socketTimeout">300</connection-property>
    <connection-property name="logServerErrorDetail">false</connection-property>
    <new-connection-sql>set lock_timeout = '30s'; set tcp_keepalives_idle = 10; \
    set tcp_keepalives_interval = 5; set tcp_keepalives_count = 3; \
    select set_config('synchronous_commit', 'on', false) \
    where current_setting('synchronous_commit') = 'off'</new-connection-sql>
    <transaction-isolation>TRANSACTION_READ_COMMITTED</transaction-isolation>
    <pool><min-pool-size>1</min-pool-size><max-pool-size>%s</max-pool-size></pool>
    <security user-name="%s"%s/>
    <validation>
      <valid-connection-checker class-name="org.jboss.jca.adapters.jdbc.extensions.novendor.JDBC4ValidConnectionChecker"/>
      <validate-on-match>true</validate-on-match>
      <exception-sorter class-name="org.jboss.jca.adapters.jdbc.extensions.postgres.PostgreSQLExceptionSorter"/>
    </validation>
    <timeout><idle-timeout-minutes>5</idle-timeout-minutes></timeout>
    """
        .formatted(
            connections,
            literal(Objects.requireNonNull(database.user())),
            password == null ? "" : " password=\"" + literal(password.reveal()) + "\"");
  }

  /** Text that neither XML nor WildFly's expressions read anything into. */
  private static String literal(String text) {
    String plain = text.matches(".*\\$\\{.*}.*") ? text.replace("$", "$$") : text;
    return plain.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
  }
}
