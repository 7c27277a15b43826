package org.roleseal.ear.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roleseal.api.Side;
import org.roleseal.crypto.Bytes;
import org.roleseal.ear.fixture.Site;
import org.roleseal.ear.fixture.Storage;
import org.roleseal.fixture.Call;

/** The audit trail's tables, as someone sees them who can run SQL on a server's databases. */
record AuditTables(Site site) {

  void cutAfter(Side side, long number) {
    sql(
        side,
        "delete from audit_record where record_number > %d; update audit_tip set record_number ="
            + " %1$d, hash = (select hash from audit_record where record_number = %1$d)",
        number);
  }

  void forgetCheckpointsAfter(Side side, long number) {
    sql(
        Side.AUTHORITY,
        "delete from audit_checkpoint where side = '%s' and record_number > %d",
        side,
        number);
  }

  static String literal(Bytes value) {
    return (Storage.EXTERNAL ? "'\\x" : "X'") + value.hex() + "'";
  }

  private static Stream<String> names(Side side) {
    return Stream.of("audit_record", "audit_tip", "audit_checkpoint")
        .limit(side == Side.AUTHORITY ? 3 : 2);
  }

  @SuppressWarnings("AnnotateFormatMethod") // Its annotation is not on the tests' class path.
  void sql(Side side, String format, Object... values) {
    Call.Answer answer =
        site.call("admin", "/authority/tamper/" + side)
            .post("text/plain", format.formatted(values));
    assertThat(answer.status()).as(format).isEqualTo(204);
  }

  void keep(Side side) {
    names(side).forEach(table -> sql(side, "create table kept_%s as select * from %1$s", table));
  }

  void putBack(Side side) {
    sql(
        side,
        "%s",
        names(side)
            .map(
                table ->
                    "delete from %s; insert into %1$s select * from kept_%1$s;".formatted(table))
            .collect(Collectors.joining()));
    names(side).forEach(table -> sql(side, "drop table kept_%s", table));
  }
}
