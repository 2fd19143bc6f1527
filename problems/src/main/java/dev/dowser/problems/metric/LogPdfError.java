package dev.dowser.problems.metric;

import dev.dowser.core.Problem;
import dev.dowser.core.Space;
import dev.dowser.core.model.Model;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.plugin.Plugins;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.Goal;
import dev.dowser.density.Density;
import dev.dowser.density.DensityEstimator;
import dev.dowser.density.WeightedPoints;
import dev.dowser.density.weighting.PriorSample;
import dev.dowser.problems.Checkpoint;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The log-pdf error, ∫ |log p_μ(y) - log p_f(y)| dy, in the output's units (Blanchard and Sapsis,
 * 2021). The densities of the model's mean and of the true output are kernel estimates over the
 * same weighted points.
 */
public final class LogPdfError extends NamedMetric {
  // More points resolve deeper tails, at one evaluation of the problem and one prediction each.
  private static final int GRID_SIDE = 100;
  private static final int SAMPLES = 1 << 14;
  // More nodes of the trapezoid rule resolve narrower peaks, and take longer.
  private static final int QUADRATURE_NODES = 1024;
  // The share of the range that is added at each end, where the kernel estimates still have mass.
  private static final double MARGIN = 0.01;
  // A lower floor counts more of the tails, where the estimates rest on few points.
  private static final double MIN_LOG_DENSITY = -14;

  public LogPdfError() {
    super(
        "log-pdf-error",
        "The area between the model's log density and the true one; lowest so far");
  }

  @Override
  public boolean appliesTo(Problem problem, Goal goal) {
    return goal == Goal.DISTRIBUTION;
  }

  @Override
  public boolean isRunningMinimum() {
    return true;
  }

  @Override
  public ToDoubleFunction<Checkpoint> prepare(Problem problem, Goal goal) {
    Space space = problem.space();
    WeightedPoints sample = sample(space.domain());
    double[] truth =
        sample.points().rows().stream().mapToDouble(x -> problem.value(space.decode(x))).toArray();
    DensityEstimator estimator =
        Plugins.from(DensityEstimator.class.getClassLoader())
            .named(DensityEstimator.class, DensityEstimator.DEFAULT);
    Density trueDensity = estimator.estimate(truth, sample.weights());
    return checkpoint -> {
      Model model = checkpoint.study().model();
      double[] predicted =
          Arrays.stream(model.means(sample.points()))
              .map(model.observations().scale()::toOutput)
              .toArray();
      DoubleSummaryStatistics span =
          DoubleStream.concat(Arrays.stream(truth), Arrays.stream(predicted)).summaryStatistics();
      return area(
          trueDensity,
          estimator.estimate(predicted, sample.weights()),
          span.getMin(),
          span.getMax());
    };
  }

  private static double area(Density one, Density other, double low, double high) {
    double start = low - MARGIN * (high - low);
    double step = (1 + 2 * MARGIN) * (high - low) / (QUADRATURE_NODES - 1);
    double sum = 0;
    for (int i = 0; i < QUADRATURE_NODES; i++) {
      double y = start + i * step;
      double gap = Math.abs(clippedLog(one.at(y)) - clippedLog(other.at(y)));
      sum += i == 0 || i == QUADRATURE_NODES - 1 ? gap / 2 : gap;
    }
    return sum * step;
  }

  private static double clippedLog(double density) {
    return Math.max(MIN_LOG_DENSITY, Math.log(density));
  }

  private static WeightedPoints sample(Domain domain) {
    if (domain.dimension() != 2) {
      return PriorSample.draw(domain, SAMPLES, 0);
    }
    double[][] columns = new double[2][GRID_SIDE * GRID_SIDE];
    Arrays.setAll(columns[0], i -> Math.floorDiv(i, GRID_SIDE) / (GRID_SIDE - 1.0));
    Arrays.setAll(columns[1], i -> (i % GRID_SIDE) / (GRID_SIDE - 1.0));
    Points grid = Points.ofColumns(columns);
    return new WeightedPoints(
        grid, Arrays.stream(domain.prior().logDensities(grid)).map(Math::exp).toArray());
  }
}
