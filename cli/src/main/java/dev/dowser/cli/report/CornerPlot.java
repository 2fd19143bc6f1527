package dev.dowser.cli.report;

import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.numerics.Points;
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
  // More bins and nodes show finer shapes, and more sampling noise.
  private static final int BINS = 32;
  private static final int NODES = 41;
  // More passes remove noise from the contours, and widen them.
  private static final int SMOOTHING_PASSES = 3;
  private static final int PRIOR_POINTS = 1024;
  private static final double[] MASSES = {0.95, 0.8, 0.5};

  private final Page page;
  private final List<Marginal> marginals;

  /** One parameter's draws, on an axis that just holds them. */
  private static final class Marginal {
    final Axis axis;
    final double[] shares;

    /** The width of the middle 80% of the draws, over that of the prior. */
    final double relativeWidth;

    final int bins;

    Marginal(Space space, int index, List<Point> draws, Points prior) {
      Axis whole = Slice.axis(space, index);
      double[] places = Chart.column(draws, draw -> Slice.place(space, index, draw));
      double[] sorted = Arrays.stream(places).map(whole::share).sorted().toArray();
      double margin = Math.max(1e-9, 0.05 * (sorted[sorted.length - 1] - sorted[0]));
      long levels = space.domain().levels(index);
      boolean few = levels > 0 && levels <= 2 * BINS && whole.scale() != Axis.Scale.LOG;
      if (whole.scale() == Axis.Scale.CHOICES) {
        axis = whole;
      } else if (few) {
        axis = whole.between(whole.at(-0.5 / (levels - 1)), whole.at(1 + 0.5 / (levels - 1)));
      } else {
        axis =
            whole.between(
                whole.at(Math.max(0, sorted[0] - margin)),
                whole.at(Math.min(1, sorted[sorted.length - 1] + margin)));
      }
      bins = few ? (int) levels : BINS;
      shares = Arrays.stream(places).map(axis::share).toArray();
      relativeWidth =
          interdecileRange(sorted)
              / interdecileRange(Arrays.stream(prior.column(index)).sorted().toArray());
    }

    private static double interdecileRange(double[] sorted) {
      return sorted[sorted.length * 9 / 10] - sorted[sorted.length / 10];
    }
  }

  CornerPlot(Page page, Space space, List<Point> draws) {
    this.page = page;
    Points prior = space.domain().samplePrior(PRIOR_POINTS, 0);
    List<Marginal> all =
        IntStream.range(0, space.varying().size())
            .mapToObj(i -> new Marginal(space, i, draws, prior))
            .toList();
    marginals =
        all.size() <= MOST_PAIRED
            ? all
            : all.stream().sorted(Comparator.comparingDouble(m -> m.relativeWidth)).toList();
  }

  /** The parameters as shown: in their own order if few, or else the best determined first. */
  List<String> names() {
    return marginals.stream().map(marginal -> marginal.axis.name()).toList();
  }

  Html card() {
    int paired = Math.min(MOST_PAIRED, marginals.size());
    List<Html> cells = new ArrayList<>();
    for (int row = 0; row < paired; row++) {
      for (int column = 0; column < paired; column++) {
        Marginal horizontal = marginals.get(column);
        cells.add(
            column > row
                ? Html.of("div")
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
            + (rest.isEmpty() ? "" : " Only the " + paired + " best determined are paired."),
        Html.of("div.corner", cells).with("style", "--columns: " + paired),
        Html.of("div.multiples", rest));
  }

  private static Chart histogram(Marginal marginal) {
    double[] heights = new double[marginal.bins];
    for (double share : marginal.shares) {
      heights[Math.min(marginal.bins - 1, (int) (share * marginal.bins))] +=
          1.0 / marginal.shares.length;
    }
    double[] centres =
        IntStream.range(0, marginal.bins)
            .mapToDouble(bin -> marginal.axis.at((bin + 0.5) / marginal.bins))
            .toArray();
    return new Chart(
            marginal.axis, Axis.of("probability", Axis.Scale.HIDDEN).between(0, Double.NaN))
        .add(Chart.Mark.BARS, "", Chart.MODEL, centres, heights);
  }

  private static Chart regions(Marginal horizontal, Marginal vertical) {
    double[] counts = new double[NODES * NODES];
    for (int i = 0; i < horizontal.shares.length; i++) {
      counts[node(vertical.shares[i]) * NODES + node(horizontal.shares[i])]++;
    }
    for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
      counts = smoothedAndTransposed(smoothedAndTransposed(counts));
    }
    double[] rising = Arrays.stream(counts).sorted().toArray();
    double[] levels = new double[MASSES.length];
    double below = 0;
    for (int i = 0, level = 0; level < levels.length; level++) {
      while (below < (1 - MASSES[level]) * horizontal.shares.length) {
        below += rising[i++];
      }
      levels[level] = rising[i - 1];
    }
    return new Chart(horizontal.axis, vertical.axis)
        .field("", Chart.Shade.MASS, counts, levels, Double.NaN);
  }

  private static int node(double share) {
    return Math.max(0, Math.min(NODES - 1, (int) (share * NODES)));
  }

  // Smooths each row with a binomial filter that conserves mass, and transposes the grid.
  private static double[] smoothedAndTransposed(double[] grid) {
    double[] result = new double[grid.length];
    for (int row = 0; row < NODES; row++) {
      for (int column = 0; column < NODES; column++) {
        double sides =
            grid[row * NODES + Math.max(0, column - 1)]
                + grid[row * NODES + Math.min(NODES - 1, column + 1)];
        result[column * NODES + row] = grid[row * NODES + column] / 2 + sides / 4;
      }
    }
    return result;
  }
}
