package org.roleseal.ejb.operations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.sql.SQLException;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.SimpleFormatter;
import org.junit.jupiter.api.Test;
import org.roleseal.ejb.Refusal;

class LogRedactionTest {
  private final LogRedaction filter = new LogRedaction(null);

  @Test
  void aRowIsLeftOutOfEveryExceptionThatRepeatsIt() {
    var row = new SQLException("Key (diagnosis.pdf) exists", "23505", 7, new IOException("Full"));
    var failedCommit = new IllegalStateException("Rolled back: " + row);
    failedCommit.addSuppressed(new RuntimeException(row));

    assertThat(logged(new RuntimeException(failedCommit)))
        .doesNotContain("diagnosis")
        .contains("IllegalStateException", "SQL state 23505, code 7", "IOException: Full")
        .contains("LogRedactionTest.aRowIsLeftOut");
  }

  @Test
  void aRefusalsSentenceIsLeftOut() {
    assertThat(logged(new RuntimeException(Refusal.notFound("No file diagnosis.pdf."))))
        .doesNotContain("diagnosis")
        .contains("NOT_FOUND");
  }

  @Test
  void whatAnOperatorMustMendKeepsItsWords() {
    assertThat(logged(new RuntimeException(new SQLException("Wrong password", "28P01"))))
        .contains("Wrong password");
    assertThat(logged(Refusal.unreachable("The store is down."))).contains("The store is down.");
  }

  @Test
  void causesThatGoRoundInACircleEnd() {
    var outer = new RuntimeException("diagnosis");
    outer.initCause(new SQLException("diagnosis", "22001", outer));
    assertThat(logged(outer)).doesNotContain("diagnosis").contains("22001");
  }

  @Test
  void theHandlersOwnFilterStillDecides() {
    assertThat(new LogRedaction(_ -> false).isLoggable(new LogRecord(Level.INFO, "a"))).isFalse();
  }

  private String logged(Throwable failure) {
    var record = new LogRecord(Level.SEVERE, "It failed.");
    record.setThrown(failure);
    assertThat(filter.isLoggable(record)).isTrue();
    return new SimpleFormatter().format(record);
  }
}
