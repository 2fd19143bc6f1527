package dev.dowser.core.calibration;

import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Workers;
import dev.dowser.core.task.Memory;
import java.util.List;
import java.util.Optional;

/**
 * An emulator of a simulator's residuals from the measured data: a model for each feature of each
 * output (Higdon et al. 2008). As a {@link Model} it predicts the misfit. Immutable.
 */
public final class Emulator implements Model {
  private final List<Projection> projections;
  private final List<FeatureModel> features;
  private final Optional<double[][]> noiseCorrelation;
  private final Observations misfits;
  private final Memory memory;
  private final Workers workers;

  Emulator(
      List<Projection> projections,
      List<FeatureModel> features,
      Optional<double[][]> noiseCorrelation,
      Observations misfits,
      Memory memory,
      Workers workers) {
    this.projections = List.copyOf(projections);
    this.features = List.copyOf(features);
    this.noiseCorrelation = noiseCorrelation;
    this.misfits = misfits;
    this.memory = memory;
    this.workers = workers;
  }

  /** Each output's features. */
  public List<Projection> projections() {
    return projections;
  }

  /** The model of each feature, output by output. */
  public List<FeatureModel> features() {
    return features;
  }

  /** How a noisy simulator's scatter in the features goes together, unless it is independent. */
  public Optional<double[][]> noiseCorrelation() {
    return noiseCorrelation;
  }

  /** Each feature's mean, as {@code [feature][point]}. */
  public List<double[]> featureMeans(Points points) {
    return workers.map(features.size(), k -> features.get(k).means(points));
  }

  /**
   * Each feature's means, model variances and noise variances, as {@code [feature][0..2][point]}.
   */
  public List<double[][]> featurePredictions(Points points) {
    List<double[]> rows = points.rows();
    return workers.map(features.size(), k -> features.get(k).predict(points, rows));
  }

  @Override
  public Observations observations() {
    return misfits;
  }

  // By the delta method, from the moments of a sum of squares of normal variables.
  @Override
  public Predictions predict(Points points) {
    int size = projections.stream().mapToInt(each -> each.measured().size()).sum();
    double rest =
        projections.stream().mapToDouble(each -> each.remainder() + each.remainderVariance()).sum();
    List<double[][]> predictions = featurePredictions(points);
    double unit = misfits.scale().toOutput(1) - misfits.scale().toOutput(0);
    double[] means = new double[points.size()];
    double[] variances = new double[points.size()];
    for (int i = 0; i < means.length; i++) {
      double squares = rest;
      double variance = 0;
      for (double[][] feature : predictions) {
        double squaredMean = feature[0][i] * feature[0][i];
        squares += squaredMean + feature[1][i] + feature[2][i];
        variance += (4 * squaredMean + 2 * feature[1][i]) * feature[1][i];
      }
      means[i] = misfits.scale().toModel(Math.sqrt(squares / size));
      // One result has no features to be unsure of, and says nothing of other places.
      variances[i] =
          misfits.size() < 2
              ? 1
              : squares > 0 ? variance / (4 * squares * size) / (unit * unit) : 0;
    }
    return new Predictions(means, variances);
  }

  @Override
  public double noiseVariance(double[] x) {
    return 0;
  }

  @Override
  public Memory memory() {
    return memory;
  }
}
