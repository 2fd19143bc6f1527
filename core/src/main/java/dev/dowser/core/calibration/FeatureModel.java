package dev.dowser.core.calibration;

import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.OutputScale;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The model of one feature, in the residuals' units. */
public final class FeatureModel {
  // Of a difference quotient on the model's standardised scale.
  private static final double STEP = 1e-3;

  private final Model model;
  private final CrossValidation validation;
  private final double inflation;
  private final double leastNoise;
  private final double typicalNoise;

  FeatureModel(Model model, CrossValidation validation, double inflation, double leastNoise) {
    this.model = model;
    this.validation = validation;
    this.inflation = inflation;
    this.leastNoise = leastNoise;
    Observations seen = model.observations();
    double[] noise =
        IntStream.range(0, seen.size())
            .mapToDouble(i -> noise(seen.points().row(i), squaredSlope(seen.values()[i])))
            .sorted()
            .toArray();
    typicalNoise = noise[noise.length / 2];
  }

  /** The surrogate's model. */
  public Model model() {
    return model;
  }

  /** How well it predicts the runs near the data. */
  public CrossValidation validation() {
    return validation;
  }

  /** The median variance of the noise in the runs. */
  public double typicalNoise() {
    return typicalNoise;
  }

  /**
   * The median variance of a run near the data that is left out; infinite if the model cannot tell.
   */
  public double typicalError() {
    double[] sorted = Arrays.stream(validation.predictions().variances()).sorted().toArray();
    return sorted.length == 0 ? Double.POSITIVE_INFINITY : inflation * sorted[sorted.length / 2];
  }

  private double noise(double[] x, double squaredSlope) {
    return Math.max(leastNoise, squaredSlope * model.noiseVariance(x));
  }

  /** The mean at each point. */
  double[] means(Points points) {
    double[] means = model.means(points);
    OutputScale scale = model.observations().scale();
    Arrays.setAll(means, i -> scale.toOutput(means[i]));
    return means;
  }

  /** The means, the model's variances and the noise's, as three rows. A warp is linearised. */
  double[][] predict(Points points, List<double[]> rows) {
    Predictions values = model.predict(points);
    double[][] predictions = new double[3][points.size()];
    for (int i = 0; i < points.size(); i++) {
      double squaredSlope = squaredSlope(values.means()[i]);
      predictions[0][i] = model.observations().scale().toOutput(values.means()[i]);
      predictions[1][i] = inflation * squaredSlope * values.variances()[i];
      predictions[2][i] = noise(rows.get(i), squaredSlope);
    }
    return predictions;
  }

  /** The factor that takes a variance from the model's scale, near this value, to the feature's. */
  public double squaredSlope(double value) {
    return squaredSlope(model.observations().scale(), value);
  }

  static double squaredSlope(OutputScale scale, double value) {
    double slope =
        scale instanceof OutputScale.Linear linear
            ? linear.unit()
            : (scale.toOutput(value + STEP) - scale.toOutput(value - STEP)) / (2 * STEP);
    return slope * slope;
  }
}
