package dev.dowser.core.model;

import dev.dowser.core.floor.VarianceFloor;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.task.Task;
import dev.dowser.core.task.ThresholdRule;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * The chance, under a model of the discrepancy, that a run comes in under a threshold h: Φ(z) with
 * z = (h - μ) / √(v + noise), all on the model's scale (Gutmann and Corander 2016).
 *
 * @param model the model of the discrepancy
 * @param threshold h, in the output's own units
 */
public record ApproximateLikelihood(Model model, double threshold) {
  /** How far up the range of the discrepancy {@link ThresholdRule#RANGE} puts the threshold. */
  public static final double RANGE_SHARE = 0.05;

  private static final int PROBES = 512;

  /** The likelihood at the task's threshold, or else at the one that its rule gives. */
  public static ApproximateLikelihood of(Model model, Task task) {
    return new ApproximateLikelihood(
        model,
        task.threshold()
            .orElseGet(
                () ->
                    switch (task.thresholdRule()) {
                      case MODEL -> lowestMean(model, task);
                      case RANGE -> upTheRange(model.observations().outputs(), RANGE_SHARE);
                    }));
  }

  /** The value that lies {@code share} of the way from the least of these to the greatest. */
  public static double upTheRange(double[] values, double share) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    return (1 - share) * range.getMin() + share * range.getMax();
  }

  /** The threshold on the model's scale. */
  public double level() {
    return model.observations().scale().toModel(threshold);
  }

  /** The logarithm of the likelihood at each point; finite even where the likelihood underflows. */
  public double[] logAt(Points points) {
    Predictions predictions = model.predict(points);
    double level = level();
    double[] logs = new double[points.size()];
    for (int i = 0; i < logs.length; i++) {
      double spread = predictions.variances()[i] + model.noiseVariance(points.row(i));
      logs[i] =
          StandardNormal.logCdf(
              (level - predictions.means()[i])
                  / Math.sqrt(Math.max(spread, VarianceFloor.STANDARDIZING)));
    }
    return logs;
  }

  // A model can dip below anything that the simulator gives, so the lowest output is a floor.
  private static double lowestMean(Model model, Task task) {
    Observations seen = model.observations();
    int[] inside =
        IntStream.range(0, seen.size())
            .filter(i -> Arrays.stream(seen.points().row(i)).allMatch(x -> x >= 0 && x <= 1))
            .toArray();
    Points probes =
        task.domain()
            .samplePrior(PROBES, Seeds.derive(task.seed(), "threshold"))
            .plus(seen.points().select(inside));
    double lowest = Arrays.stream(model.means(probes)).min().orElseThrow();
    return Math.max(seen.scale().toOutput(lowest), upTheRange(seen.outputs(), 0));
  }
}
