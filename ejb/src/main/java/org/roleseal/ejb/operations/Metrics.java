package org.roleseal.ejb.operations;

import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.instrumentation.jvm.JvmMetrics;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import io.prometheus.metrics.model.snapshots.Unit;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.audit.AuditKind;

/** What this node has done since it started. No label holds a person's or a file's name. */
@ApplicationScoped
public class Metrics {
  private final PrometheusRegistry registry = new PrometheusRegistry();
  private final Counter opens =
      Counter.builder()
          .name("roleseal_opens_total")
          .help("Files opened by this organisation's readers, or by a partner's.")
          .labelNames("reader")
          .register(registry);
  private final Counter refusals =
      Counter.builder()
          .name("roleseal_refusals_total")
          .help("Refusals in the audit trail, by what was attempted.")
          .labelNames("attempt")
          .register(registry);
  private final Histogram latency =
      Histogram.builder()
          .name("roleseal_request_duration_seconds")
          .help("The time from a request to the end of its answer.")
          .unit(Unit.SECONDS)
          .classicOnly()
          .classicUpperBounds(.001, .0025, .005, .01, .025, .05, .1, .25, .5, 1, 2.5, 10, 60)
          .labelNames("route", "status")
          .register(registry);

  @PostConstruct
  void start() {
    JvmMetrics.builder().register(registry);
    opens.initLabelValues("home");
    opens.initLabelValues("partner");
    refusals.initLabelValues(AuditKind.OPEN.word());
  }

  public void count(AuditEvent event) {
    if (event.is(AuditKind.OPEN)) {
      opens.labelValues("home").inc();
    } else if (event.is(AuditKind.TRANSLATION)) {
      opens.labelValues("partner").inc();
    } else if (event.is(AuditKind.REFUSAL)) {
      refusals.labelValues(Objects.requireNonNullElse(event.attempt(), "other")).inc();
    }
  }

  /** The route is a template, never a caller's own text. */
  public void time(String route, int status, Duration taken) {
    latency.labelValues(route, Integer.toString(status)).observe(taken.toNanos() / 1e9);
  }

  /** The census gives the number of requests in each state. */
  public void watchTraffic(Supplier<Map<String, Integer>> census, int transferSlots) {
    GaugeWithCallback.builder()
        .name("roleseal_requests")
        .help("Requests that are transferring, waiting for a slow caller, or queued.")
        .labelNames("state")
        .callback(gauge -> census.get().forEach((state, count) -> gauge.call(count, state)))
        .register(registry);
    GaugeWithCallback.builder()
        .name("roleseal_transfer_slots")
        .help("The most transfers that this node runs at once.")
        .callback(gauge -> gauge.call(transferSlots))
        .register(registry);
  }

  MetricSnapshots snapshots() {
    return registry.scrape();
  }
}
