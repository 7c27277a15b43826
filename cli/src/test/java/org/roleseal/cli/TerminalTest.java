package org.roleseal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.Stop;

class TerminalTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @Test
  void encryptWritesNoBinaryToATerminal() {
    assertThat(Main.run(new String[] {"encrypt", "--to", "nurse"}, typing("", true))).isEqualTo(2);
    assertThat(err.toString(UTF_8)).contains("binary");
  }

  @Test
  void onlyYesConfirms() throws IOException {
    typing("Y\r\n", true).confirm("Sure?");
    assertThat(err.toString(UTF_8)).isEqualTo("Sure? [y/N] ");
    for (String answer : List.of("", "\n", "no\n", "yes please\n")) {
      assertThatThrownBy(() -> typing(answer, true).confirm("Sure?")).isInstanceOf(Stop.class);
    }
  }

  @Test
  void nothingIsAskedOffATerminalOrAfterYes() throws IOException {
    typing("no\n", false).confirm("Sure?");
    Invocation decided = typing("no\n", true);
    decided.options().yes = true;
    decided.confirm("Sure?");
    assertThat(err.size()).isZero();
  }

  @Test
  void othersTextCannotSteerTheTerminal() throws IOException {
    String name = "é\u001b[2J\u009b\n";
    Invocation invocation = typing("", true);
    List<Report.Column<String>> columns = List.of(new Report.Column<>("NAME", text -> text));
    invocation.report().listing(List.of(name), columns);
    invocation.options().json = true;
    invocation.report().listing(List.of(name), columns);
    assertThat(out.toString(UTF_8))
        .isEqualTo("NAME\né\ufffd[2J\ufffd\ufffd\n[\"é\\u001B[2J\\u009b\\n\"]\n");
  }

  private Invocation typing(String answer, boolean terminal) {
    return new Invocation(
        Map.of(), new ByteArrayInputStream(answer.getBytes(UTF_8)), out, err, _ -> terminal);
  }
}
