package org.roleseal.inprocess.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.api.access.Notice;
import org.roleseal.api.access.NoticeKind;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.authority.notices.DeadlinesBean;
import org.roleseal.ejb.authority.notices.MailBean;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.MailServer;
import org.roleseal.inprocess.Node;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Scratch;
import org.roleseal.inprocess.keycloak.Accounts;

/** Notices by mail, through a real SMTP server. */
class MailTest extends OnAWard {
  private static final Duration HOUR = Duration.ofHours(1);

  private SSLContext usualTrust;
  private MailServer server;

  @Override
  Organisation prepare(Organisation unstarted) throws Exception {
    usualTrust = SSLContext.getDefault();
    server = new MailServer(Scratch.newFolder("mail"), MailServer.HOST);
    server.settings().forEach(unstarted.node(Side.AUTHORITY)::set);
    return unstarted.set("enrolment", "approval");
  }

  @BeforeEach
  void trustTheServer() {
    SSLContext.setDefault(server.trusting());
    server.startWithStartTls();
  }

  @AfterEach
  void stopTheServer() {
    server.stop();
    SSLContext.setDefault(usualTrust);
  }

  @Test
  void eachNoticeGoesToThoseItIsForAndHoldsNoFreeText() throws IOException {
    allowEmergency(HOUR);
    clinic
        .login(nurse)
        .login(nurse, Accounts.PASSWORD, "login", clinic.url(), "--device-name", "Oakenshaw");
    take();
    client(manager).requests().approve(ask(in(HOUR.multipliedBy(3))), null, REASON);
    runTimer(DeadlinesBean.class);
    runTimer(MailBean.class);
    runTimer(MailBean.class);

    assertThat(subjects(manager))
        .containsExactlyInAnyOrder(
            "Emergency access was taken",
            "A request waits for your decision",
            "Access is about to end",
            "A new device waits to be approved");
    assertThat(subjects(nurse))
        .containsExactlyInAnyOrder(
            "An answer to your request",
            "Access is about to end",
            "A new device waits to be approved");
    assertThat(about(nurse, "admin"))
        .singleElement()
        .asString()
        .contains("A new device of", clinic.url() + "/console/#/notices");
    assertThat(noticesOf("admin"))
        .extracting(Notice::kind)
        .containsExactly(NoticeKind.DEVICE, NoticeKind.DEVICE);
    assertThat(about(nurse, manager)).hasSize(3).allMatch(text -> text.contains(theatre));
    assertThat(server.all()).noneMatch(mail -> (mail.raw() + mail.text()).contains("Oakenshaw"));
  }

  @Test
  void theQueueOutlivesAnOutageAndARestartAndHoldsUpNoChange() throws IOException {
    server.stop();
    allowEmergency(HOUR);
    take();
    runTimer(MailBean.class);
    restart();
    admin.ok("whoami");
    server.startWithStartTls();
    Call metrics = Call.to(clinic.url(), "/api/v1/metrics").token(admin.token(Side.AUTHORITY));
    assertThat(metrics.get().body()).containsPattern("mail_queued [1-9]");

    retry();
    retry();

    assertThat(about(nurse, manager)).singleElement().asString().contains("in an emergency");
  }

  @Test
  void nothingIsSentWithoutTlsOrToAServerThatIsNotTrusted() throws IOException {
    ask(null);
    server.startWithoutTls();
    retry();
    server.startWithStartTls();
    SSLContext.setDefault(usualTrust);
    retry();
    assertThat(server.to(manager)).isEmpty();

    SSLContext.setDefault(server.trusting());
    retry();
    assertThat(about(nurse, manager)).hasSize(1);
  }

  @Test
  void tlsFromTheStartWorksAndNeedsACertificateForThatHost() throws Exception {
    Node node = clinic.node(Side.AUTHORITY);
    ask(null);
    try (var other = new MailServer(Scratch.newFolder("mail"), "127.0.0.2")) {
      other.settings().forEach(node::set);
      node.set("mail-security", "tls");
      restart();
      SSLContext.setDefault(other.trusting());
      other.startWithTls();
      retry();
      assertThat(other.all()).isEmpty();

      server.settings().forEach(node::set);
      restart();
      SSLContext.setDefault(server.trusting());
      server.startWithTls();
      retry();
      assertThat(about(nurse, manager)).hasSize(1);
    } finally {
      server.settings().forEach(node::set);
      node.set("mail-security", "starttls");
      restart();
    }
  }

  @Test
  void aBadAddressReachesNoHeaderAndHoldsUpNobodyElse() throws IOException {
    for (String address :
        Arrays.asList(
            "a@example.org\r\nBcc: b@example.org",
            "a@example.org,b@example.org",
            MailServer.UNKNOWN,
            null)) {
      String other = clinic.hire("a-manager");
      clinic.accounts().setMailAddress(other, address);
      admin.ok("managers", "add", other, theatre);
    }
    ask(null);

    runTimer(MailBean.class);

    assertThat(about(nurse, manager)).hasSize(1);
    assertThat(server.all()).noneMatch(mail -> mail.raw().matches("(?s).*\\b[ab]@example.*"));
  }

  @Test
  void aFormerAdministratorGetsNoMore() throws IOException {
    String deputy = clinic.hire("deputy");
    clinic.accounts().appoint(deputy, Caller.ADMINISTRATOR);
    clinic.as(deputy).ok("managers", "remove", manager, theatre);
    String first = ask(null);
    runTimer(MailBean.class);
    assertThat(about(theatre, deputy)).hasSize(1);

    clinic.accounts().dismiss(deputy);
    client(nurse).requests().withdraw(first);
    ask(null);
    runTimer(MailBean.class);

    assertThat(about(theatre, deputy)).hasSize(1);
    assertThat(about(theatre, "admin")).hasSize(2);
  }

  private void restart() {
    clinic.node(Side.AUTHORITY).stop();
    clinic.node(Side.AUTHORITY).start();
  }

  private void retry() {
    pass(Duration.ofMinutes(10));
    runTimer(MailBean.class);
  }

  private List<String> subjects(String account) {
    return server.to(account).stream()
        .map(mail -> mail.subject().replace("Roleseal at clinic: ", ""))
        .toList();
  }

  /** The texts of the account's mails that name something. */
  private List<String> about(String name, String account) {
    return server.to(account).stream()
        .map(MailServer.Mail::text)
        .filter(text -> text.contains(name))
        .toList();
  }
}
