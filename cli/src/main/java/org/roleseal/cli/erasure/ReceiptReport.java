package org.roleseal.cli.erasure;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.erasure.ErasureInfo;
import org.roleseal.api.erasure.ErasureReceipt;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Output;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.When;

/** Shows an erasure's receipt, and saves it if asked. */
public final class ReceiptReport {
  private final Invocation invocation;
  private final @Nullable Output file;

  /** Stops the command at once if the receipt could not be saved there. */
  public ReceiptReport(Invocation invocation, @Nullable String output) throws IOException {
    this.invocation = invocation;
    file = output == null ? null : invocation.output(output);
    if (file != null) {
      file.regularFile();
    }
  }

  public void give(ErasureReceipt receipt) throws IOException {
    if (file != null) {
      file.write(
          out -> {
            out.write((Report.json(receipt) + "\n").getBytes(UTF_8));
            return receipt;
          });
    }
    if (file == null || !file.isStandard()) {
      invocation.report().details(receipt, rows(receipt));
    }
  }

  private static List<List<String>> rows(ErasureReceipt receipt) {
    ErasureInfo erasure = receipt.erasure();
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Erasure", erasure.id()));
    rows.add(
        List.of("Organisation", receipt.organisation() + " (" + receipt.organisationId() + ")"));
    rows.add(
        List.of("Made", When.show(erasure.time(), ZoneOffset.UTC) + ", by " + erasure.by().name()));
    rows.add(List.of("Reason", erasure.reason()));
    rows.add(List.of("Files and folders", Integer.toString(erasure.files())));
    rows.add(List.of("Headers recalled", Integer.toString(erasure.headers())));
    rows.add(List.of("Store emptied", erasure.storeEmptied() ? "yes" : "not yet"));
    rows.add(List.of("Databases rewritten", erasure.databasesRewritten() ? "yes" : "not yet"));
    for (ErasureInfo.PartnerConfirmation partner : erasure.partners()) {
      rows.add(
          List.of(
              "Partner " + partner.name(),
              partner.confirmed() == null
                  ? "has not confirmed yet"
                  : "confirmed " + When.show(partner.confirmed(), ZoneOffset.UTC)));
    }
    rows.add(List.of("Signed", When.show(receipt.issued(), ZoneOffset.UTC)));
    return rows;
  }
}
