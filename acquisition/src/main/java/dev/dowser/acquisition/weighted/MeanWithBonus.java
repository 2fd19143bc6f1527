package dev.dowser.acquisition.weighted;

import dev.dowser.acquisition.Score;
import dev.dowser.core.model.Gradients;
import dev.dowser.core.model.Model;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.simd.Vectors;
import java.util.Optional;

/** κ bonus - μ, which turns a rule that only explores into one that seeks a minimum. */
record MeanWithBonus(Model model, double kappa, Score bonus) implements Score {
  @Override
  public double[] at(Points candidates) {
    double[] scores = bonus.at(candidates);
    Vectors.scale(scores, kappa, scores.length);
    Vectors.addScaled(scores, -1, model.means(candidates), scores.length);
    return scores;
  }

  @Override
  public Optional<SmoothFunction> smooth() {
    return model
        .capability(Gradients.class)
        .flatMap(slopes -> bonus.smooth().map(smooth -> combined(slopes, smooth)));
  }

  @Override
  public int candidates() {
    return bonus.candidates();
  }

  private SmoothFunction combined(Gradients slopes, SmoothFunction smoothBonus) {
    return (x, gradient) -> {
      double[] ofMean = new double[x.length];
      double score = kappa * smoothBonus.value(x, gradient) - slopes.mean(x, ofMean);
      Vectors.scale(gradient, kappa, x.length);
      Vectors.addScaled(gradient, -1, ofMean, x.length);
      return score;
    };
  }
}
