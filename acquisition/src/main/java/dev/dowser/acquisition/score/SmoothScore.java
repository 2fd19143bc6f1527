package dev.dowser.acquisition.score;

import dev.dowser.acquisition.Score;
import dev.dowser.core.model.Gradients;
import dev.dowser.core.model.Model;
import dev.dowser.core.numerics.SmoothFunction;
import java.util.Optional;

/** A score that has a gradient whenever its model has {@link Gradients}. */
public interface SmoothScore extends Score {
  /** The model that is scored. */
  Model model();

  /** The score at {@code x}; overwrites {@code gradient} with its gradient. */
  double at(Gradients slopes, double[] x, double[] gradient);

  @Override
  default Optional<SmoothFunction> smooth() {
    return model()
        .capability(Gradients.class)
        .map(slopes -> (x, gradient) -> at(slopes, x, gradient));
  }
}
