package org.roleseal.ejb.operations;

import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roleseal.api.Side;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.authority.AuthorityGauges;
import org.roleseal.ejb.gateway.federation.GatewayGauges;
import org.roleseal.ejb.siem.SiemFeed;
import org.roleseal.settings.Settings;

/** This node's counters with its sides' gauges, in Prometheus's text format. */
@Stateless
@RolesAllowed({Caller.ADMINISTRATOR, Caller.AUDITOR, Caller.MONITOR})
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class MetricsBean {
  @Inject private Settings settings;
  @Inject private Metrics metrics;
  @Inject private AuthorityGauges authority;
  @Inject private GatewayGauges gateway;
  @Inject private SiemFeed siem;

  public byte[] scrape() throws IOException {
    MetricSnapshots.Builder all = MetricSnapshots.builder();
    metrics.snapshots().forEach(all::metricSnapshot);
    Stream<Reading> ofSides =
        Stream.of(Side.values())
            .filter(settings.zone()::runs)
            .flatMap(side -> side == Side.AUTHORITY ? authority.read() : gateway.read());
    Stream.concat(ofSides, siem.read())
        .collect(Collectors.groupingBy(Reading::gauge))
        .forEach((gauge, readings) -> all.metricSnapshot(snapshot(gauge, readings)));
    var text = new ByteArrayOutputStream();
    PrometheusTextFormatWriter.create().write(text, all.build());
    return text.toByteArray();
  }

  private static GaugeSnapshot snapshot(Reading.Gauge gauge, List<Reading> readings) {
    GaugeSnapshot.Builder snapshot =
        GaugeSnapshot.builder()
            .name("roleseal_" + gauge.name().toLowerCase(Locale.ROOT))
            .help(gauge.help);
    for (Reading reading : readings) {
      Labels.Builder labels = Labels.builder();
      reading.labels().forEach(labels::label);
      snapshot.dataPoint(
          GaugeSnapshot.GaugeDataPointSnapshot.builder()
              .labels(labels.build())
              .value(reading.value())
              .build());
    }
    return snapshot.build();
  }
}
