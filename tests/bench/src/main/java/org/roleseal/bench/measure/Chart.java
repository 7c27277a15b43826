package org.roleseal.bench.measure;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Draws {@link Curves} as SVG. */
final class Chart {
  private static final int WIDTH = 560;
  private static final int LEFT = 64;
  private static final int RIGHT = WIDTH - 24;
  private static final int TOP = 44;
  private static final int BOTTOM = 280;
  private static final int LEGEND = BOTTOM + 64;
  private static final int LINE = 20;

  /** Okabe and Ito's, which the colour-blind can tell apart. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00");

  private final Curves curves;
  private final StringBuilder svg = new StringBuilder();
  private final int yStep;
  private final int yTop;

  private Chart(Curves curves) {
    this.curves = curves;
    double highest = curves.series().stream().flatMap(s -> s.ys().stream()).reduce(1.0, Math::max);
    yStep = step(highest);
    yTop = yStep * (int) Math.ceil(highest / yStep);
  }

  static String of(Curves curves) {
    return new Chart(curves).draw();
  }

  private String draw() {
    int height = LEGEND + LINE * curves.series().size();
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d'"
            + " font-family='sans-serif' font-size='13'>",
        WIDTH, height);
    add("<rect width='%d' height='%d' fill='white'/>", WIDTH, height);
    add("<text x='%d' y='24' font-weight='bold'>%s</text>", LEFT, escaped(curves.title()));
    axes();
    for (int i = 0; i < curves.series().size(); i++) {
      series(curves.series().get(i), COLOURS.get(i % COLOURS.size()), LEGEND + LINE * i);
    }
    return svg.append("</svg>\n").toString();
  }

  private void axes() {
    for (int tick = 0; tick <= yTop; tick += yStep) {
      add("<path d='M%d %.1fH%d' stroke='%s'/>", LEFT, y(tick), RIGHT, tick == 0 ? "#444" : "#ddd");
      text(LEFT - 8, y(tick) + 4, "end", String.valueOf(tick));
    }
    curves.xs().forEach(tick -> text(x(tick), BOTTOM + 18, "middle", String.valueOf(tick)));
    text((LEFT + RIGHT) / 2.0, BOTTOM + 38, "middle", curves.quantity());
    add(
        "<text transform='translate(22 %d) rotate(-90)' text-anchor='middle'>Time, in"
            + " pairings</text>",
        (TOP + BOTTOM) / 2);
  }

  private void series(Curves.Series series, String colour, int legend) {
    StringBuilder points = new StringBuilder();
    for (int i = 0; i < curves.xs().size(); i++) {
      double x = x(curves.xs().get(i));
      double y = y(series.ys().get(i));
      points.append(String.format(Locale.ROOT, "%s%.1f %.1f", i == 0 ? "M" : "L", x, y));
      if (series.measured()) {
        add("<circle cx='%.1f' cy='%.1f' r='3' fill='%s'/>", x, y, colour);
      }
    }
    String dashes = series.measured() ? "" : " stroke-dasharray='6 4'";
    add(
        "<path d='%sM%d %dh28' fill='none' stroke='%s' stroke-width='2'%s/>",
        points, LEFT, legend - 4, colour, dashes);
    text(LEFT + 36, legend, "start", series.label());
  }

  private double x(int value) {
    return LEFT + (double) value / curves.xs().getLast() * (RIGHT - LEFT);
  }

  private double y(double value) {
    return BOTTOM - value / yTop * (BOTTOM - TOP);
  }

  /** 1, 2 or 5 times a power of ten, so that there are at most eight. */
  private static int step(double highest) {
    return IntStream.iterate(1, power -> 10 * power)
        .flatMap(power -> IntStream.of(power, 2 * power, 5 * power))
        .filter(step -> 8.0 * step >= highest)
        .findFirst()
        .orElseThrow();
  }

  private void text(double x, double y, String anchor, String text) {
    add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, escaped(text));
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not worth a dependency.
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
