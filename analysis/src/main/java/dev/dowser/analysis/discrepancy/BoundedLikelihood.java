package dev.dowser.analysis.discrepancy;

import dev.dowser.core.coarse.Coarsening;
import dev.dowser.core.collection.Lazy;
import dev.dowser.core.floor.VarianceFloor;
import dev.dowser.core.goal.GaussianKernel;
import dev.dowser.core.model.ApproximateLikelihood;
import dev.dowser.core.model.Feasibility;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.simd.Vectors;
import dev.dowser.sampling.posterior.TemperedLikelihood;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The expected ABC likelihood, cut to its upper credible bound: the lesser of Φ((h - μ) / √(v +
 * σ²)) and Φ((h - μ + κ √v) / min(σ, σ*)), with σ* the largest noise at a good run.
 *
 * <p>Far from the good runs the expectation rests on two things that no run supports: the slight
 * chance that the model is very wrong there, and noise that grows with the discrepancy but is taken
 * for normal. Over a large volume they outweigh the mode. The bound removes both, and leaves alone
 * any place that may well match.
 *
 * <p>With a Gaussian kernel, its mean weight under the same two normals takes the place of Φ.
 */
public final class BoundedLikelihood {
  // κ. A higher bound keeps more of the modes that no run has found yet, and longer false tails.
  private static final double KAPPA = StandardNormal.quantile(0.95);
  // A run is good if it matched, or if its likelihood is at least this share of the best run's. A
  // lower share allows for noisier modes, and longer false tails.
  private static final double GOOD_SHARE = 0.3;

  private final ApproximateLikelihood expected;
  private final @Nullable ExpectedWeight weight;
  private final Predictions atRuns;
  private final double mostNoise;
  private final Lazy<Optional<Model>> coarse =
      new Lazy<>(() -> model().capability(Coarsening.class).map(Coarsening::coarse));

  /** Bounds this likelihood. */
  public BoundedLikelihood(ApproximateLikelihood expected) {
    this(expected, Optional.empty());
  }

  /** The same, or else that of a kernel. The threshold then says only which runs are good. */
  public BoundedLikelihood(ApproximateLikelihood expected, Optional<GaussianKernel> kernel) {
    this.expected = expected;
    weight =
        kernel
            .map(each -> new ExpectedWeight(each, expected.model().observations().scale()))
            .orElse(null);
    Observations runs = model().observations();
    atRuns = model().predict(runs.points());
    double[] logs = logs(model(), runs.points(), atRuns, false);
    double least = Arrays.stream(logs).max().orElseThrow() + Math.log(GOOD_SHARE);
    double[] outputs = runs.outputs();
    mostNoise =
        IntStream.range(0, runs.size())
            .filter(i -> logs[i] >= least || outputs[i] <= threshold())
            .mapToDouble(i -> model().noiseVariance(runs.points().row(i)))
            .max()
            .orElse(Double.POSITIVE_INFINITY);
  }

  /** The model of the discrepancy. */
  public Model model() {
    return expected.model();
  }

  /** h, in the output's own units. */
  public double threshold() {
    return expected.threshold();
  }

  /** The logarithm of the likelihood at each point; finite even where the likelihood underflows. */
  public double[] logAt(Points points) {
    return logs(model(), points, model().predict(points), true);
  }

  /** For sampling: this likelihood times the chance that a run succeeds. */
  public TemperedLikelihood tempered(Feasibility success) {
    return tempered(true, success);
  }

  /** The same without the bound. */
  TemperedLikelihood temperedExpectation(Feasibility success) {
    return tempered(false, success);
  }

  private TemperedLikelihood tempered(boolean isBounded, Feasibility success) {
    Function<Model, Function<Points, double[]>> under =
        model ->
            points -> {
              double[] logs = logs(model, points, model.predict(points), isBounded);
              Vectors.addScaled(logs, 1, success.logProbabilities(points), logs.length);
              return logs;
            };
    Function<Points, double[]> exact = under.apply(model());
    return coarse
        .get()
        .<TemperedLikelihood>map(rough -> new ScreenedLikelihood(exact, under.apply(rough)))
        .orElseGet(() -> TemperedLikelihood.ofPowers(exact));
  }

  /** The model's predictions at its own runs. */
  Predictions atRuns() {
    return atRuns;
  }

  /** The share of the expected likelihood that the bound leaves at each point. */
  double[] sharesKept(Points points) {
    Predictions predictions = model().predict(points);
    double[] bounded = logs(model(), points, predictions, true);
    double[] unbounded = logs(model(), points, predictions, false);
    Arrays.setAll(bounded, i -> Math.exp(bounded[i] - unbounded[i]));
    return bounded;
  }

  private double[] logs(Model model, Points points, Predictions predictions, boolean isBounded) {
    double level = expected.level();
    double[] logs = new double[points.size()];
    for (int i = 0; i < logs.length; i++) {
      double mean = predictions.means()[i];
      double variance = predictions.variances()[i];
      double noise = model.noiseVariance(points.row(i));
      double spread = sd(variance + noise);
      double reach = KAPPA * Math.sqrt(variance);
      double cappedNoise = sd(Math.min(noise, mostNoise));
      if (weight == null) {
        double z = (level - mean) / spread;
        logs[i] =
            StandardNormal.logCdf(
                isBounded ? Math.min(z, (level - mean + reach) / cappedNoise) : z);
      } else {
        double log = weight.log(mean, spread);
        logs[i] = isBounded ? Math.min(log, weight.log(mean - reach, cappedNoise)) : log;
      }
    }
    return logs;
  }

  private static double sd(double variance) {
    return Math.sqrt(Math.max(variance, VarianceFloor.STANDARDIZING));
  }
}
