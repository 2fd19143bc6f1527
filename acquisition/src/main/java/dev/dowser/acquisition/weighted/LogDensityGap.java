package dev.dowser.acquisition.weighted;

import dev.dowser.acquisition.Acquisition;
import dev.dowser.acquisition.Score;
import dev.dowser.core.floor.VarianceFloor;
import dev.dowser.core.model.JointCovariance;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Task;
import dev.dowser.density.Density;
import dev.dowser.density.DensityEstimator;
import dev.dowser.density.WeightedPoints;
import dev.dowser.density.weighting.OutputWeighting;
import dev.dowser.density.weighting.PriorSample;
import java.util.Arrays;
import java.util.List;

/**
 * The log-pdf criterion: goes where ∫ |log p₊(y) - log p₋(y)| dy is lowest, p± being the densities
 * of μ ± σ² after a noiseless run there (Mohamad and Sapsis 2018, as Blanchard and Sapsis 2021
 * state it); the score is its negative. Each candidate costs two density estimates, and there is no
 * gradient.
 */
public final class LogDensityGap implements Acquisition {
  // Points behind each density, levels of the integral over y, and candidates. All are few, as the
  // cost is the candidates times a density estimate.
  private static final int NODES = 1024;
  private static final int LEVELS = 128;
  private static final int CANDIDATES = 256;

  // Added to both densities: a lower floor sees further into the tails, where estimates are noise.
  private static final double LEAST_DENSITY = 1e-7;

  @Override
  public String name() {
    return "log-pdf";
  }

  @Override
  public String summary() {
    return "Narrows the band round the log density of the output; slow";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(OutputWeighting.ESTIMATOR);
  }

  @Override
  public Scorer configure(Options options, Task task) {
    DensityEstimator estimator = OutputWeighting.estimator(options, task.plugins());
    return situation ->
        new GapScore(
            situation.model(),
            situation.model().require(JointCovariance.class, name()),
            PriorSample.draw(task.domain().whole(), NODES, Seeds.derive(situation.seed(), "nodes")),
            estimator);
  }

  private static final class GapScore implements Score {
    private final Model model;
    private final JointCovariance.WithNodes covariance;
    private final double[] weights;
    private final Predictions now;
    private final DensityEstimator estimator;
    private final double lowest;
    private final double step;

    GapScore(Model model, JointCovariance joint, WeightedPoints nodes, DensityEstimator estimator) {
      this.model = model;
      this.estimator = estimator;
      covariance = joint.covarianceWith(nodes.points());
      weights = nodes.weights();
      now = model.predict(nodes.points());
      double[] noCovariances = new double[weights.length];
      lowest = Arrays.stream(bound(-1, noCovariances, 1)).min().orElseThrow();
      step = (Arrays.stream(bound(1, noCovariances, 1)).max().orElseThrow() - lowest) / LEVELS;
    }

    @Override
    public double[] at(Points candidates) {
      double[] variances = model.predict(candidates).variances();
      double[][] covariances = covariance.at(candidates);
      double[] scores = new double[variances.length];
      Arrays.setAll(
          scores,
          i -> -gap(covariances[i], Math.max(variances[i], VarianceFloor.COVARIANCE_RATIO)));
      return scores;
    }

    @Override
    public int candidates() {
      return CANDIDATES;
    }

    private double gap(double[] covariances, double variance) {
      Density upper = estimator.estimate(bound(1, covariances, variance), weights);
      Density lower = estimator.estimate(bound(-1, covariances, variance), weights);
      double sum = 0;
      for (int level = 0; level < LEVELS; level++) {
        double y = lowest + (level + 0.5) * step;
        sum += Math.abs(Math.log((upper.at(y) + LEAST_DENSITY) / (lower.at(y) + LEAST_DENSITY)));
      }
      return sum * step;
    }

    private double[] bound(int side, double[] covariances, double variance) {
      double[] bound = new double[weights.length];
      for (int j = 0; j < bound.length; j++) {
        double left = now.variances()[j] - covariances[j] * covariances[j] / variance;
        bound[j] = now.means()[j] + side * Math.max(left, 0);
      }
      return bound;
    }
  }
}
