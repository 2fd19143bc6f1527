package dev.dowser.acquisition.baseline;

import dev.dowser.acquisition.Acquisition;
import dev.dowser.acquisition.score.SmoothScore;
import dev.dowser.core.model.Gradients;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Moments;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.simd.Vectors;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.Task;
import java.util.List;

/**
 * Expected improvement for global fit: σ² + (μ - y)², with y the value observed nearest to the
 * point (Lam 2008).
 */
public final class GlobalFitImprovement implements Acquisition {
  @Override
  public String name() {
    return "eigf";
  }

  @Override
  public String summary() {
    return "Expected improvement for global fit: goes where the output is unsure or steep";
  }

  @Override
  public Scorer configure(Options options, Task task) {
    return situation -> {
      Model model = situation.model();
      return new GlobalFitScore(model, task.domain(), model.observations().points().rows());
    };
  }

  private record GlobalFitScore(Model model, Domain domain, List<double[]> observed)
      implements SmoothScore {
    @Override
    public double[] at(Points candidates) {
      Predictions predictions = model.predict(candidates);
      double[] scores = predictions.variances();
      for (int i = 0; i < scores.length; i++) {
        double change = predictions.means()[i] - nearestValue(candidates.row(i));
        scores[i] += change * change;
      }
      return scores;
    }

    @Override
    public Kind kind() {
      return Kind.GAIN;
    }

    @Override
    public double at(Gradients slopes, double[] x, double[] gradient) {
      double[] ofMean = new double[x.length];
      Moments moments = slopes.predict(x, ofMean, gradient);
      double change = moments.mean() - nearestValue(x);
      Vectors.addScaled(gradient, 2 * change, ofMean, x.length);
      return moments.variance() + change * change;
    }

    private double nearestValue(double[] x) {
      int nearest = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0; i < observed.size(); i++) {
        double distance = domain.squaredDistance(x, observed.get(i));
        if (distance < least) {
          least = distance;
          nearest = i;
        }
      }
      return model.observations().values()[nearest];
    }
  }
}
