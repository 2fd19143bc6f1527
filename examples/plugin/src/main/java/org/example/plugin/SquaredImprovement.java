package org.example.plugin;

import dev.dowser.acquisition.Acquisition;
import dev.dowser.acquisition.Score;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Task;
import java.util.Arrays;

/**
 * The expected squared improvement, E max(0, best - f)² = σ² ((u² + 1) Φ(u) + u φ(u)), with u =
 * (best - μ) / σ. It explores more than the expected improvement (Schonlau, Welch and Jones 1998).
 */
public final class SquaredImprovement implements Acquisition {
  @Override
  public String name() {
    return "squared-ei";
  }

  @Override
  public String summary() {
    return "The expected square of the improvement";
  }

  @Override
  public Scorer configure(Options options, Task task) {
    return situation -> {
      Model model = situation.model();
      return new SquaredImprovementScore(
          model, Arrays.stream(model.means(model.observations().points())).min().orElseThrow());
    };
  }

  private record SquaredImprovementScore(Model model, double best) implements Score {
    @Override
    public double[] at(Points candidates) {
      Predictions predictions = model.predict(candidates);
      double[] gains = new double[candidates.size()];
      for (int i = 0; i < gains.length; i++) {
        double variance = Math.max(predictions.variances()[i], 1e-20);
        double u = (best - predictions.means()[i]) / Math.sqrt(variance);
        double shape = (u * u + 1) * StandardNormal.cdf(u) + u * StandardNormal.density(u);
        gains[i] = variance * Math.max(0, shape);
      }
      return gains;
    }

    @Override
    public Kind kind() {
      return Kind.GAIN;
    }
  }
}
