package dev.dowser.core.calibration;

import dev.dowser.core.model.LeaveOneOut;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.Predictions;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A feature's values beside their leave-one-out predictions; none if its model cannot tell. */
public final class CrossValidation {
  private final double[] values;
  private final Predictions predictions;

  CrossValidation(Model model) {
    Observations seen = model.observations();
    predictions =
        model
            .capability(LeaveOneOut.class)
            .map(LeaveOneOut::leaveOneOut)
            .orElse(new Predictions(new double[0], new double[0]));
    values = Arrays.copyOf(seen.outputs(), predictions.means().length);
    for (int i = 0; i < values.length; i++) {
      predictions.variances()[i] *= FeatureModel.squaredSlope(seen.scale(), predictions.means()[i]);
      predictions.means()[i] = seen.scale().toOutput(predictions.means()[i]);
    }
  }

  /** The values, nearest the data first; not a copy. */
  public double[] values() {
    return values;
  }

  /** The predictions, in the feature's units and with the noise. */
  public Predictions predictions() {
    return predictions;
  }

  /** Each error over its predicted sd. */
  double[] standardizedErrors() {
    return IntStream.range(0, values.length)
        .mapToDouble(
            i -> (values[i] - predictions.means()[i]) / Math.sqrt(predictions.variances()[i]))
        .toArray();
  }
}
