package dev.dowser.cli.report;

import dev.dowser.cli.text.Figures;
import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.numerics.Points;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Each parameter's histogram, and the regions that hold most of the draws for each pair. */
final class CornerPlot {
  // Pairs grow with the square of this, and their charts shrink.
  private static final int MOST_PAIRED = 5;
  private static final int MOST_ALONE = 36;
  private static final int PRIOR_POINTS = 1024;
  private static final double[] MASSES = {0.95, 0.8, 0.5};
  // A normal posterior leaves a fifth of this beyond its axis, which is not worth a remark.
  private static final double NOTABLE_HIDDEN_SHARE = 0.005;

  private final Page page;
  private final List<MarginalDraws> marginals;

  CornerPlot(Page page, Space space, List<Point> draws) {
    this.page = page;
    int count = space.varying().size();
    Points prior = space.domain().samplePrior(PRIOR_POINTS, 0);
    Points posterior = Points.of(draws.stream().map(space::encode).toArray(double[][]::new));
    double[] relativeWidths = new double[count];
    Arrays.setAll(relativeWidths, i -> interdecileRange(posterior, i) / interdecileRange(prior, i));
    marginals =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> count <= MOST_PAIRED ? i : relativeWidths[i]))
            .map(i -> new MarginalDraws(space, i, draws))
            .toList();
  }

  /** The parameters as shown: in their own order if few, or else the best determined first. */
  List<String> names() {
    return marginals.stream().map(marginal -> marginal.axis().name()).toList();
  }

  Html card() {
    int paired = Math.min(MOST_PAIRED, marginals.size());
    List<Html> cells = new ArrayList<>();
    for (int row = 0; row < paired; row++) {
      for (int column = 0; column < paired; column++) {
        MarginalDraws horizontal = marginals.get(column);
        cells.add(
            column > row
                ? correlation(horizontal, marginals.get(row))
                : page.draw(
                    column == row
                        ? histogram(horizontal)
                        : regions(horizontal, marginals.get(row))));
      }
    }
    List<Html> rest =
        marginals.stream()
            .skip(paired)
            .limit(MOST_ALONE)
            .map(m -> page.draw(histogram(m)))
            .toList();
    return Page.wideCard(
        "Posterior",
        "Each parameter on its own"
            + (paired > 1
                ? ", and each pair: from dark to light, the shades hold 50%, 80% and 95% of the probability."
                : ".")
            + (rest.isEmpty() ? "" : " Only the " + paired + " best determined are paired.")
            + hiddenDraws(),
        Html.of("div.corner", cells).with("style", "--columns: " + paired),
        Html.of("div.multiples", rest));
  }

  private String hiddenDraws() {
    List<String> remarks = new ArrayList<>();
    for (MarginalDraws marginal : marginals.stream().limit(MOST_PAIRED + MOST_ALONE).toList()) {
      double hidden = 1 - Arrays.stream(marginal.histogram()).sum();
      if (hidden >= NOTABLE_HIDDEN_SHARE) {
        remarks.add(Figures.of(100 * hidden, 2) + "% for " + marginal.axis().name());
      }
    }
    return remarks.isEmpty()
        ? ""
        : " Some draws lie beyond the axes: " + String.join(", ", remarks) + ".";
  }

  private static Chart histogram(MarginalDraws marginal) {
    double[] centres = new double[marginal.bins()];
    Arrays.setAll(centres, bin -> marginal.axis().at((bin + 0.5) / centres.length));
    return new Chart(
            marginal.axis(), Axis.of("probability", Axis.Scale.HIDDEN).between(0, Double.NaN))
        .add(Chart.Mark.BARS, "", Chart.MODEL, centres, marginal.histogram());
  }

  private static Chart regions(MarginalDraws horizontal, MarginalDraws vertical) {
    PairDensity density = new PairDensity(horizontal, vertical);
    double[] levels = Arrays.stream(MASSES).map(density::levelHolding).toArray();
    return new Chart(horizontal.axis(), vertical.axis())
        .field("", Chart.Shade.MASS, density.values(), levels, Double.NaN);
  }

  // The eye cannot tell a ridge of 0.99 from one of 0.9999, so the number stands opposite it.
  private static Html correlation(MarginalDraws one, MarginalDraws other) {
    double rho = PairDensity.correlation(one, other);
    if (Double.isNaN(rho)
        || one.axis().scale() == Axis.Scale.CHOICES
        || other.axis().scale() == Axis.Scale.CHOICES) {
      return Html.of("div");
    }
    BigDecimal rounded =
        BigDecimal.valueOf(rho).setScale(Math.abs(rho) < 0.99 ? 2 : 4, RoundingMode.HALF_EVEN);
    return Html.of(
        "div.correlation",
        Html.of("strong", rounded.toPlainString()),
        "correlation of " + quantity(other.axis()) + " and " + quantity(one.axis()));
  }

  private static String quantity(Axis axis) {
    return axis.scale() == Axis.Scale.LOG ? "log " + axis.name() : axis.name();
  }

  private static double interdecileRange(Points points, int axis) {
    double[] sorted = Arrays.stream(points.column(axis)).sorted().toArray();
    return sorted[sorted.length * 9 / 10] - sorted[sorted.length / 10];
  }
}
