package dev.dowser.acquisition.baseline;

import dev.dowser.acquisition.Acquisition;
import dev.dowser.acquisition.score.SmoothScore;
import dev.dowser.core.model.Gradients;
import dev.dowser.core.model.Model;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Task;
import java.util.Arrays;

/**
 * Mutual information, log(1 + σ² / noise) / 2: what a run tells about the function, in nats (MacKay
 * 1992). It ranks points as the variance does, unless the noise varies.
 */
public final class MutualInformation implements Acquisition {
  // Keeps the information finite for an exact model.
  private static final double LEAST_NOISE = 1e-20;

  // Of a central difference: truncation error against rounding error.
  private static final double STEP = 1e-6;

  @Override
  public String name() {
    return "mi";
  }

  @Override
  public String summary() {
    return "Mutual information between a run's output and the function";
  }

  @Override
  public Scorer configure(Options options, Task task) {
    return situation -> new Information(situation.model());
  }

  private record Information(Model model) implements SmoothScore {
    @Override
    public double[] at(Points candidates) {
      double[] scores = model.predict(candidates).variances();
      Arrays.setAll(scores, i -> Math.log1p(scores[i] / noise(candidates.row(i))) / 2);
      return scores;
    }

    @Override
    public Kind kind() {
      return Kind.GAIN;
    }

    @Override
    public double at(Gradients slopes, double[] x, double[] gradient) {
      double variance = slopes.predict(x, new double[x.length], gradient).variance();
      double noise = noise(x);
      for (int axis = 0; axis < x.length; axis++) {
        gradient[axis] -= variance / noise * noiseSlope(x, axis);
        gradient[axis] /= 2 * (variance + noise);
      }
      return Math.log1p(variance / noise) / 2;
    }

    // Models give no gradient of their noise.
    private double noiseSlope(double[] x, int axis) {
      double[] ahead = x.clone();
      double[] behind = x.clone();
      ahead[axis] += STEP;
      behind[axis] -= STEP;
      return (noise(ahead) - noise(behind)) / (2 * STEP);
    }

    private double noise(double[] x) {
      return Math.max(model.noiseVariance(x), LEAST_NOISE);
    }
  }
}
